//! The files of a new lesson, which verifies as it stands and shows its teacher the way.

use super::written::{MANIFEST, written_language};
use crate::language::{Data, Exercise};

const MORE_KEYS: &str = "\
# Other keys of a [[check]]. `true` stands for whatever the model answer gives.
#   input = \"12 18\\n\"            paper = \"...\"    words = true    pattern = \"^ *6$\"
#   set = { N = \"{1..99}\" }      store = { ANSWER = true }
#   call = \"NAME\"                arguments = [12, \"{1..99}\"]       returns = true
#   require = [\"recursion\"]      forbid = [\"machine code\"]
#   most-words = \"120%\"          most-orders = \"200%\"
";

/// Each file's name and text. `seed` is a secret, from which the hidden trials are drawn.
pub fn scaffold(title: &str, language: &str, seed: u64) -> Result<[(String, String); 4], String> {
    let language = written_language(language)?;
    let about = language.about();
    let Exercise { task, starter, answer, data } = language
        .exercise()
        .ok_or_else(|| format!("{} has no exercise to begin from", about.title))?;
    let quoted = |text: &str| format!("\"{}\"", text.replace('\n', "\\n"));
    let trial = match data {
        Data::Input(input) => format!("random-input = {}\n", quoted(input)),
        Data::Variable { given, result } => {
            format!("set = {{ {given} = \"{{1..999}}\" }}\nstore = {{ {result} = true }}\n")
        }
    };
    let (title, name) = (toml::Value::from(title), about.name);
    let manifest = format!(
        "version = 1\ntitle = {title}\nlanguage = \"{name}\"\n\
         hints = [\"Run the starter first, and see what it does.\"]\n\
         # The hidden trials are drawn from this. Keep it, and they stay the same.\n\
         seed = \"{seed:016x}\"\n\n\
         # A check that states no result wants the paper that the model answer prints.\n\
         [[check]]\nname = \"a few examples\"\npoints = 3\ntrials = 4\n{trial}\n\
         [[check]]\nname = \"many more\"\npoints = 7\nhidden = true\ntrials = 20\n{trial}\n\
         {MORE_KEYS}"
    );
    let extension = about.extensions.first().unwrap_or(&"txt");
    Ok([
        (MANIFEST.to_owned(), manifest),
        ("text.md".to_owned(), format!("**Your task:** {task}\n")),
        (format!("starter.{extension}"), starter.to_owned()),
        (format!("answer.{extension}"), answer.to_owned()),
    ])
}
