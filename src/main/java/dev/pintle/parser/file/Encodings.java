package dev.pintle.parser.file;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells a text's encoding from its bytes. */
final class Encodings {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final String WESTERN_LETTERS = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ";
    private static final String SIGNS = "€£¥¢§©®°±²³µ·¼½¾×÷«»ºª¡¿–—‘’“”„•…™´\u00a0\u00ad";

    /** A code page, and the letters that one language writes in it. */
    private record Alphabet(String charset, String letters) {}

    // The statistical detector knows none of these, and takes them all for Windows-1252.
    private static final List<Alphabet> ALPHABETS = List.of(
            new Alphabet("windows-1250", "ąćęłńóśźż"),
            new Alphabet("windows-1250", "áäčďéěíĺľňóôŕřšťúůýž"),
            new Alphabet("windows-1250", "čćđšž"),
            new Alphabet("windows-1250", "ăâîşţ"),
            new Alphabet("windows-1250", "áéíóöőúüű"),
            new Alphabet("windows-1254", "âçğıİîöşûü"),
            new Alphabet("ISO-8859-2", "ąćęłńóśźż"),
            new Alphabet("ISO-8859-2", "áäčďéěíĺľňóôŕřšťúůýž"),
            new Alphabet("windows-1257", "āąčēėęģīįķļņšūųž"),
            new Alphabet("x-MacRoman", WESTERN_LETTERS),
            new Alphabet("IBM850", WESTERN_LETTERS));

    private Encodings() {}

    /** The encoding that a byte-order mark names, or null. */
    static @Nullable Charset marked(byte[] head) {
        for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
            byte[] mark = "\ufeff".getBytes(Charset.forName(name));
            if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
                return Charset.forName(name);
            }
        }
        return null;
    }

    /** UTF-16 without a mark shows in the zero halves of separators, digits and line ends. Null for anything else. */
    static @Nullable Charset wide(byte[] head) {
        int little = 0;
        int big = 0;
        for (int i = 0; i + 1 < head.length; i += 2) {
            little += head[i] != 0 && head[i + 1] == 0 ? 1 : 0;
            big += head[i] == 0 && head[i + 1] != 0 ? 1 : 0;
        }
        if (Math.max(little, big) * 16 < head.length || Math.max(little, big) <= 4 * Math.min(little, big)) {
            return null;
        }
        Charset charset = little > big ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        // Text that is padded with NUL has its line ends without a zero half.
        boolean narrowLines = new String(head, StandardCharsets.ISO_8859_1).indexOf('\n') >= 0
                && new String(head, charset).indexOf('\n') < 0;
        return narrowLines && head.length < 1000 ? null : charset;
    }

    /** The encoding of text that has bytes beyond ASCII, or null if they do not tell. The sample may end anywhere. */
    static @Nullable Charset guess(byte[] sample, boolean whole) {
        String unicode = decode(sample, StandardCharsets.UTF_8, whole);
        long broken = count(unicode, each -> each == 0xfffd);
        // A few stray bytes in UTF-8 are reported where they stand.
        if (broken <= count(unicode, each -> each > 127 && each != 0xfffd)
                || isValid(sample, StandardCharsets.UTF_8, whole)) {
            return StandardCharsets.UTF_8;
        }
        String western = decode(sample, WESTERN, whole);
        long high = count(western, each -> each > 127);
        long odd = oddities(western, WESTERN_LETTERS);
        boolean latin = inRuns(western) * 2 < high;
        if (latin && odd == 0 && distinct(western, "èìøùõû") < 3) {
            return WESTERN;
        }
        for (Alphabet alphabet : latin ? ALPHABETS : List.<Alphabet>of()) {
            if (Charset.isSupported(alphabet.charset)) {
                Charset charset = Charset.forName(alphabet.charset);
                if (oddities(decode(sample, charset, whole), alphabet.letters) * 50 < Math.max(1, odd * 5)) {
                    return charset;
                }
            }
        }
        if (latin && odd * 2 <= high && isValid(sample, WESTERN, whole)) {
            return WESTERN;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        Charset found = name == null || !Charset.isSupported(name) ? null : widened(Charset.forName(name));
        return found != null && isValid(sample, found, whole) && (latin || !found.equals(WESTERN)) ? found : null;
    }

    /** What Windows writes under these names has more characters. */
    private static Charset widened(Charset charset) {
        return switch (charset.name()) {
            case "Shift_JIS" -> Charset.forName("windows-31j");
            case "EUC-KR" -> Charset.forName("x-windows-949");
            default -> charset;
        };
    }

    /** Characters beyond ASCII that are neither letters of the alphabet nor signs in a likely place. */
    private static long oddities(String text, String letters) {
        long odd = 0;
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            if (letter > 127) {
                boolean afterSmall = i > 0 && Character.isLowerCase(text.charAt(i - 1));
                boolean inWord = i > 0
                        && i + 1 < text.length()
                        && Character.isLetter(text.charAt(i - 1))
                        && Character.isLetter(text.charAt(i + 1));
                boolean known = letters.indexOf(letter) >= 0 || letters.indexOf(Character.toLowerCase(letter)) >= 0;
                boolean likely = known
                        ? !(afterSmall && Character.isUpperCase(letter))
                        : SIGNS.indexOf(letter) >= 0 && (!inWord || "’´–—·\u00a0\u00ad".indexOf(letter) >= 0);
                odd += likely ? 0 : 1;
            }
        }
        return odd;
    }

    /** Characters beyond ASCII that stand in a row of three, as whole words of other scripts do. */
    private static long inRuns(String text) {
        long count = 0;
        int run = 0;
        for (int i = 0; i < text.length(); i++) {
            run = text.charAt(i) > 127 ? run + 1 : 0;
            count += run == 3 ? 3 : run > 3 ? 1 : 0;
        }
        return count;
    }

    private static long distinct(String text, String letters) {
        return count(letters, each -> text.indexOf(each) >= 0);
    }

    private static long count(String text, IntPredicate test) {
        return text.chars().filter(test).count();
    }

    private static String decode(byte[] sample, Charset charset, boolean whole) {
        CharsetDecoder decoder = charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
        CharBuffer text = CharBuffer.allocate(sample.length);
        decoder.decode(ByteBuffer.wrap(sample), text, whole);
        return text.flip().toString();
    }

    private static boolean isValid(byte[] sample, Charset charset, boolean whole) {
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), whole)
                .isError();
    }
}
