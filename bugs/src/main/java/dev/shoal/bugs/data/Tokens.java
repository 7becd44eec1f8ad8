package dev.shoal.bugs.data;

import dev.shoal.data.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of R's and BUGS's data files, one at a time. */
final class Tokens {
    /** Spaces of every kind, the invisible marks that editors leave, and comments. */
    static final String BLANK = "(?:[\\s\\p{Z}\\uFEFF\\u200B\\u001A]++|#[^\\r\\n]*+)*+";

    private static final Pattern SKIPPED = Pattern.compile(BLANK);
    private static final Pattern TOKEN = Pattern.compile(String.join(
            "|",
            "(0[xX]\\p{XDigit}++(?:\\.\\p{XDigit}*+)?[pP][-+]?\\d++|(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?L?)",
            "([\\p{L}.][\\p{L}\\p{N}._]*+)",
            "(\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|`[^`]*+`)",
            "<-|(?s:.)"));

    /** What a token is. */
    enum Kind {
        NUMBER,
        WORD,
        QUOTED,
        SYMBOL,
        END
    }

    /** A token's text has no quotes. */
    record Token(Kind kind, String text, int line) {
        boolean is(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }

        boolean isName() {
            return kind == Kind.WORD || kind == Kind.QUOTED;
        }

        String shown() {
            return kind == Kind.END ? "the end of the file" : Source.quote(text);
        }
    }

    private final Source source;
    private final String text;
    private final Matcher skipped;
    private final Matcher token;
    private int position;
    private int line = 1;
    private Token first;
    private Token second;

    Tokens(Source source, String text) {
        this.source = source;
        this.text = text;
        skipped = SKIPPED.matcher(text);
        token = TOKEN.matcher(text);
        first = scan();
        second = scan();
    }

    Token peek() {
        return first;
    }

    /** The token after {@link #peek}. */
    Token following() {
        return second;
    }

    Token next() {
        Token taken = first;
        first = second;
        second = scan();
        return taken;
    }

    boolean take(String symbol) {
        boolean there = first.is(symbol);
        if (there) {
            next();
        }
        return there;
    }

    void expect(String symbol, String wanted) {
        if (!take(symbol)) {
            throw unexpected(wanted);
        }
    }

    InputException unexpected(String wanted) {
        boolean arithmetic = first.kind() == Kind.SYMBOL && "+-*/^".contains(first.text());
        String hint = arithmetic ? " Arithmetic is not evaluated here: write its result." : "";
        if (first.is("\"") || first.is("'") || first.is("`")) {
            hint = " This quote is never closed.";
        }
        return source.fault(first.line(), "Expected " + wanted + ", but found " + first.shown() + "." + hint);
    }

    private Token scan() {
        skipped.region(position, text.length()).lookingAt();
        advance(skipped.end());
        int at = line;
        if (!token.region(position, text.length()).lookingAt()) {
            return new Token(Kind.END, "", at);
        }
        advance(token.end());
        String found = token.group();
        if (token.start(3) >= 0) {
            return new Token(Kind.QUOTED, found.substring(1, found.length() - 1), at);
        }
        Kind kind = token.start(1) >= 0 ? Kind.NUMBER : token.start(2) >= 0 ? Kind.WORD : Kind.SYMBOL;
        return new Token(kind, found.equals("\u2212") ? "-" : found, at);
    }

    private void advance(int to) {
        for (; position < to; position++) {
            char c = text.charAt(position);
            line += c == '\n' || (c == '\r' && !text.startsWith("\n", position + 1)) ? 1 : 0;
        }
    }
}
