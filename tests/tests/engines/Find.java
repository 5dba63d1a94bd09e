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
            Pattern pattern = Pattern.compile(decode(fields[0]));
            StringJoiner answers = new StringJoiner(",");
            for (int field = 1; field < fields.length; field++) {
                String word = decode(fields[field]);
                Matcher matcher = pattern.matcher(word);
                boolean atStart = matcher.find() && matcher.start() == 0;
                answers.add(Integer.toString(atStart ? word.codePointCount(0, matcher.end()) : -1));
            }
            System.out.println(answers);
        }
    }

    private static String decode(String hex) {
        return new String(HexFormat.of().parseHex(hex), StandardCharsets.UTF_8);
    }
}
