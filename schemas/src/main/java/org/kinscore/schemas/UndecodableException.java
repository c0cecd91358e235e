package org.kinscore.schemas;

/** Bytes on a topic are not the record that belongs there. */
public final class UndecodableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UndecodableException(String type, Exception cause) {
        super("A record is not a " + type + " of this or an earlier release", cause);
    }
}
