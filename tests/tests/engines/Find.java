import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Scanner;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Answers the jobs that drivers.rs describes, with java.util.regex. */
public final class Find {
    private Find() {}

    public static void main(String[] arguments) {
        Scanner input = new Scanner(System.in, StandardCharsets.UTF_8);
        while (input.hasNextLine()) {
            String[] fields = input.nextLine().split(",", -1);
            String flags = decode(fields[1]);
            Pattern pattern = Pattern.compile(decode(fields[2]), flags.chars().map(Find::flag).sum());
            StringJoiner answers = new StringJoiner(",");
            for (int field = 3; field < fields.length; field++) {
                answers.add(Integer.toString(answer(pattern, decode(fields[0]), decode(fields[field]))));
            }
            System.out.println(answers);
        }
    }

    private static int answer(Pattern pattern, String scope, String word) {
        Matcher matcher = pattern.matcher(word);
        if (scope.isEmpty()) {
            return matcher.find() && matcher.start() == 0 ? word.codePointCount(0, matcher.end()) : -1;
        }
        boolean found = scope.equals("Whole") ? matcher.matches() : matcher.find();
        return found ? word.codePointCount(0, word.length()) : -1;
    }

    private static int flag(int letter) {
        return switch (letter) {
            case 'd' -> Pattern.UNIX_LINES;
            case 'i' -> Pattern.CASE_INSENSITIVE;
            case 'm' -> Pattern.MULTILINE;
            case 's' -> Pattern.DOTALL;
            case 'u' -> Pattern.UNICODE_CASE;
            case 'x' -> Pattern.COMMENTS;
            case 'U' -> Pattern.UNICODE_CHARACTER_CLASS;
            default -> throw new IllegalArgumentException("no such flag");
        };
    }

    private static String decode(String hex) {
        return new String(HexFormat.of().parseHex(hex), StandardCharsets.UTF_8);
    }
}
