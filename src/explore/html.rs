//! Puts the model, the styles and the scripts into one file.

use serde::Serialize;

use super::model::Page;

const STYLES: [&str; 7] = [
    include_str!("page/colours.css"),
    include_str!("page/base.css"),
    include_str!("page/frame.css"),
    include_str!("page/code.css"),
    include_str!("page/graph.css"),
    include_str!("page/registers.css"),
    include_str!("page/narrow.css"),
];

/// They are joined into one module, so each comes after those whose constants it uses at once.
const SCRIPTS: [&str; 13] = [
    include_str!("page/dom.js"),
    include_str!("page/model.js"),
    include_str!("page/address.js"),
    include_str!("page/words.js"),
    include_str!("page/code.js"),
    include_str!("page/pipeline.js"),
    include_str!("page/changes.js"),
    include_str!("page/graph.js"),
    include_str!("page/registers.js"),
    include_str!("page/trail.js"),
    include_str!("page/pointing.js"),
    include_str!("page/keys.js"),
    include_str!("page/main.js"),
];

pub fn write(page: Option<&Page>) -> String {
    let lines = SCRIPTS.iter().flat_map(|script| script.split_inclusive('\n'));
    let script: String = lines.filter(|line| !line.starts_with("import ")).collect();
    // The model goes in last, so that nothing in the user's text is taken for a placeholder.
    include_str!("page/page.html")
        .replacen("/* styles */", &STYLES.concat(), 1)
        .replacen("/* scripts */", &script, 1)
        .replacen("\"model\"</script>", &format!("{}</script>", json(&page)), 1)
}

/// JSON that is safe inside a `script` element, where only a `<` can start anything.
pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the model is plain data").replace('<', "\\u003c")
}
