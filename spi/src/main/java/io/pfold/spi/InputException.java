package io.pfold.spi;

/** Input that cannot be used. The message is shown to the user as it is: it names the file, the place and the remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * Reports bad input.
     *
     * @param message the file, the place, the cause and the remedy
     */
    public InputException(String message) {
        super(message);
    }

    /**
     * Reports bad input that another failure revealed.
     *
     * @param message the file, the place, the cause and the remedy
     * @param cause that failure
     */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
