use crate::{diagram, file, jflap, label};

fn latin_1(text: &str) -> Vec<u8> {
    text.chars().map(|c| c as u8).collect()
}

#[test]
fn files_as_people_save_them() {
    for text in [
        format!(
            "<?xml version='1.0' encoding='UTF-8'?>{}",
            jflap("é").text()
        ),
        label(" é ").text(),
        diagram("s --> f:  é\t").text(),
        "flowchart LR\nstart --> a\na -->|é| b(((b)))".to_owned(),
        "\té\n->p\tq\n*q\t\n".to_owned(),
        "| | é |\n|-|-|\n| ->p | q |\n| *q | - |".to_owned(),
        "{\n\"start\": 0, \"final\": 1,\n\"edges\": [[0, \"é\", 1]]}".to_owned(),
    ] {
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let marked = format!("\u{FEFF}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("\n \n{}\n\n", text.replace('\n', " \n\n")).into_bytes(),
        ] {
            file(bytes).means("é");
        }
        file(latin_1(&text)).warns("read as Latin-1: `", "é");
    }
}

#[test]
fn a_code_page_matters_only_in_labels_and_names() {
    let declared = |name, label| {
        let head = format!("<?xml version='1.0' encoding='{name}'?><!--å-->");
        file(latin_1(&(head + &jflap(label).text())))
    };
    declared("ISO-8859-1", "å").means("å");
    declared("KOI8-R", "a").means("a");
    declared("KOI8-R", "å").fails("the encoding `koi8-r` is not supported");
    file(latin_1(&diagram("s --> f: a %% å").text())).means("a");
    let mixed = |rest: &[u8]| file([&diagram("s --> f: é").bytes, rest].concat());
    mixed(b"%% \xE9").means("é");
    mixed(b"s --> f: \xE9").fails("f:5:");
    mixed(b"s --> \xE9: a").fails("not UTF-8");
}
