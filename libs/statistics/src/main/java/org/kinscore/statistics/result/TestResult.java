package org.kinscore.statistics.result;

import org.jspecify.annotations.Nullable;

/**
 * One test of a hypothesis. A field that the test does not have is null.
 *
 * @param df the degrees of freedom of a chi-squared statistic
 * @param p the most trustworthy p-value at hand
 * @param pMethod how {@code p} was got, such as {@code normal} or {@code bootstrap}
 * @param pNormal the large-sample p-value, when {@code p} is another
 * @param pError the Monte Carlo standard error of {@code p}
 * @param pSequential a p-value that stays valid however often the result is looked at as families arrive; in a result, never below {@code p}
 */
public record TestResult(
        String name,
        @Nullable Double statistic,
        @Nullable Double variance,
        @Nullable Double z,
        @Nullable Integer df,
        double p,
        String pMethod,
        @Nullable Double pNormal,
        @Nullable Double pError,
        @Nullable Double pSequential) {

    /** Makes a test without a sequential p-value. */
    public TestResult(
            String name,
            @Nullable Double statistic,
            @Nullable Double variance,
            @Nullable Double z,
            @Nullable Integer df,
            double p,
            String pMethod,
            @Nullable Double pNormal,
            @Nullable Double pError) {
        this(name, statistic, variance, z, df, p, pMethod, pNormal, pError, null);
    }

    /** Returns a test of a z-value against the normal distribution. */
    public static TestResult normal(String name, double z, double p) {
        return new TestResult(name, null, null, z, null, p, "normal", null, null);
    }

    public static TestResult chiSquared(String name, double statistic, int df, double p) {
        return new TestResult(name, statistic, null, null, df, p, "chi-squared", null, null);
    }

    public TestResult withStatistic(double newStatistic, double newVariance) {
        return new TestResult(name, newStatistic, newVariance, z, df, p, pMethod, pNormal, pError, pSequential);
    }

    /** Puts a better p-value in the place of the large-sample one, which is kept as {@code pNormal}. */
    public TestResult withP(double better, String method, @Nullable Double error) {
        return new TestResult(
                name, statistic, variance, z, df, better, method, pNormal == null ? p : pNormal, error, pSequential);
    }

    public TestResult withPSequential(double sequential) {
        return new TestResult(name, statistic, variance, z, df, p, pMethod, pNormal, pError, sequential);
    }
}
