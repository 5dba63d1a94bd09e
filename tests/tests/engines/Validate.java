import java.io.File;
import java.io.IOException;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Given the paths of a schema and a document, writes the number of each line that is invalid. */
public final class Validate {
    private Validate() {}

    public static void main(String[] arguments) throws IOException, SAXException {
        Validator validator = SchemaFactory.newDefaultInstance().newSchema(new File(arguments[0])).newValidator();
        validator.setErrorHandler(new DefaultHandler() {
            @Override
            public void error(SAXParseException error) {
                System.out.println(error.getLineNumber());
            }
        });
        validator.validate(new StreamSource(new File(arguments[1])));
    }
}
