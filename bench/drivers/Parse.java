import java.io.BufferedReader;
import java.io.FileReader;
import java.io.PushbackReader;
import subject.lexer.Lexer;
import subject.parser.Parser;

/** Parses files with the front end that SableCC generates for the package `subject`. */
public final class Parse {
    public static void main(String[] arguments) throws Exception {
        for (String path : arguments) {
            try (BufferedReader file = new BufferedReader(new FileReader(path))) {
                new Parser(new Lexer(new PushbackReader(file, 1024))).parse();
            }
        }
    }
}
