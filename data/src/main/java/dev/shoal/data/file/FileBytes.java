package dev.shoal.data.file;

import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a file, and tells from its first bytes what it is: a file's ending is too often wrong. */
final class FileBytes {
    private static final String SAVE_AGAIN = " Save the table as CSV UTF-8 or .xlsx.";

    private FileBytes() {}

    static byte[] read(Path path) {
        if (Files.isDirectory(path)) {
            throw new InputException("This is a folder. Give the file that holds the table.");
        }
        // A pipe has no size to ask for, so the limit is put on the reading itself.
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
            Limits.checkFileSize(bytes.length);
            return bytes;
        } catch (IOException e) {
            throw new InputException(explain(e));
        }
    }

    static String explain(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "There is no such file or folder. Check the path.";
        }
        if (e instanceof AccessDeniedException) {
            return "It may not be read. Check its permissions.";
        }
        return "It cannot be read (" + e.getMessage() + "). Check the path, and close any program that has it open.";
    }

    static boolean isZip(byte[] bytes) {
        return startsWith(bytes, 'P', 'K', 3, 4);
    }

    static void refuseOldWorkbook(byte[] bytes) {
        if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new InputException(
                    "This is an old .xls workbook, or one with a password. Save it as .xlsx with no password.");
        }
    }

    static String decode(byte[] bytes, Consumer<String> notices) {
        refuseOldWorkbook(bytes);
        if (startsWith(bytes, 0x1F, 0x8B)) {
            throw new InputException("The file is compressed. Unpack it first.");
        }
        Optional<Charset> marked = markedCharset(bytes);
        Charset charset = marked.orElse(StandardCharsets.UTF_8);
        try {
            return requireText(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            if (marked.isPresent()) {
                throw new InputException("The file starts as " + charset + " but does not go on so." + SAVE_AGAIN);
            }
            String mostly = requireText(new String(bytes, StandardCharsets.UTF_8));
            if (mostly.chars().anyMatch(c -> c > 0x7F && c != 0xFFFD)) {
                // UTF-8 with stray bytes. They become U+FFFD, which no label or number may hold.
                return mostly;
            }
            String text = requireText(new String(bytes, Charset.forName("windows-1252")));
            notices.accept("The file is not UTF-8, and is read as Windows-1252. If a label looks wrong, save it as"
                    + " CSV UTF-8.");
            return text;
        }
    }

    private static String requireText(String text) {
        if (text.indexOf(0) >= 0 || text.startsWith("%PDF")) {
            throw new InputException("The file is neither text nor an .xlsx workbook." + SAVE_AGAIN);
        }
        return text;
    }

    /** The charset that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
    private static Optional<Charset> markedCharset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return Optional.of(StandardCharsets.UTF_8);
        }
        int pairs = Math.min(bytes.length / 2, 200);
        int[] zeros = new int[2];
        for (int i = 0; i < 2 * pairs; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > pairs / 2) {
            return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return Optional.empty();
    }

    private static boolean startsWith(byte[] bytes, int... start) {
        for (int i = 0; i < start.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) start[i]) {
                return false;
            }
        }
        return true;
    }
}
