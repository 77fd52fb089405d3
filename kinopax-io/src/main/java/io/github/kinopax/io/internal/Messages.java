package io.github.kinopax.io.internal;

import io.github.kinopax.api.InvalidInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Wording that keeps an error on one short line, whatever a file holds. */
public final class Messages {
    private static final int LONGEST_QUOTE = 60;

    private Messages() {}

    /** Returns the error {@code place: message}. */
    public static InvalidInputException at(String place, String message) {
        return new InvalidInputException(printable(place + ": " + message));
    }

    /** Returns the error {@code place: message}, which another exception revealed. */
    public static InvalidInputException at(String place, String message, Throwable cause) {
        return new InvalidInputException(printable(place + ": " + message), cause);
    }

    /** Returns a user's text in quotes, cut short if it is long. */
    public static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** Spells out the characters that would be invisible, break the line or steer a terminal. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT || c == 0x2028 || c == 0x2029) {
                shown.append(escape(c));
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }

    /** Returns a character as the escape that JSON and YAML share. */
    public static String escape(char c) {
        return "\\u" + Integer.toHexString(0x10000 | c).substring(1);
    }

    /** Says why the operating system refused, without the path that its own message repeats. */
    static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }
}
