//! The public keys that log in, and the signatures that are good enough.

use russh::keys::{Algorithm, PublicKey, parse_public_key_base64};

use super::limits::RSA_KEY_SIZE;
use crate::source::decode;

/// The options of OpenSSH that forbid what is never offered here, or ask for nothing.
const HARMLESS_OPTIONS: [&str; 5] =
    ["no-agent-forwarding", "no-port-forwarding", "no-user-rc", "no-x11-forwarding", "pty"];
/// The lines around a key in the form of RFC 4716, which PuTTY saves.
const BEGIN: &str = "---- BEGIN SSH2 PUBLIC KEY ----";
const END: &str = "---- END SSH2 PUBLIC KEY ----";
/// Every key begins so in Base64, with the length of its kind's name.
const KEY_START: &str = "AAAA";

/// The keys of one name.
#[derive(Default)]
pub struct Keys {
    usable: Vec<PublicKey>,
    unusable: Vec<(usize, String)>,
}

impl Keys {
    /// For someone whose name has keys, and who has not shown one of them.
    pub fn rule() -> String {
        let (least, most) = RSA_KEY_SIZE.into_inner();
        format!("That name logs in with a key: Ed25519, ECDSA, or RSA of {least} to {most} bits.")
    }

    /// Lines as in OpenSSH's `authorized_keys`, and blocks as in RFC 4716.
    pub fn parse(file: &[u8]) -> Self {
        let (mut keys, text) = (Self::default(), decode(file).map(|(text, _)| text));
        let Ok(text) = text else { return keys.with(1, Err("the file is not text".into())) };
        if text.contains("PRIVATE KEY-----") || text.starts_with("PuTTY-User-Key-File") {
            return keys.with(1, Err("this is a private key; ask for its public half".into()));
        }
        let mut lines = (1..).zip(text.lines().map(str::trim));
        while let Some((number, line)) = lines.next() {
            if line == BEGIN {
                let block = lines.by_ref().map(|(_, line)| line).take_while(|&line| line != END);
                keys = keys.with(number, of_block(block));
            } else if !line.is_empty() && !line.starts_with('#') {
                keys = keys.with(number, of_line(line));
            }
        }
        keys
    }

    fn with(mut self, line: usize, key: Result<PublicKey, String>) -> Self {
        match key {
            Ok(key) => self.usable.push(key),
            Err(why) => self.unusable.push((line, why)),
        }
        self
    }

    /// The line of each, and the reason.
    pub fn unusable(&self) -> &[(usize, String)] {
        &self.unusable
    }

    /// Whether a signature that `key` makes by `algorithm` logs in. RSA with SHA-1 never does.
    pub fn admit(&self, key: &PublicKey, algorithm: &Algorithm) -> bool {
        *algorithm != Algorithm::Rsa { hash: None }
            && self.usable.iter().any(|known| known.key_data() == key.key_data())
    }
}

/// The parts of `text` between those `separators` that are outside quotes.
fn fields<'a>(text: &'a str, separators: &'a [char]) -> impl Iterator<Item = &'a str> {
    let (mut is_quoted, mut last) = (false, ' ');
    let parts = text.split(move |next: char| {
        is_quoted ^= next == '"' && last != '\\';
        last = next;
        !is_quoted && separators.contains(&next)
    });
    parts.filter(|part| !part.is_empty())
}

fn of_line(line: &str) -> Result<PublicKey, String> {
    let (options, base64) = match fields(line, &[' ', '\t']).collect::<Vec<_>>()[..] {
        [_, base64, ..] if base64.starts_with(KEY_START) => ("", base64),
        [options, _, base64, ..] if base64.starts_with(KEY_START) => (options, base64),
        _ => return Err("this is no public key; one begins as `ssh-ed25519 AAAA` does".into()),
    };
    let name = |option: &str| option.split('=').next().unwrap_or_default().to_lowercase();
    let names: Vec<String> = fields(options, &[',']).map(name).collect();
    // `restrict` forbids a terminal too, unless `pty` gives it back.
    let is_honoured = |name: &String| {
        HARMLESS_OPTIONS.contains(&&**name) || name == "restrict" && names.contains(&"pty".into())
    };
    match names.iter().find(|name| !is_honoured(name)) {
        Some(name) => Err(format!("retro8 cannot honour the option `{name:.40}`")),
        None => of_base64(base64),
    }
}

/// Its headers have a colon, and go on to the next line after a backslash.
fn of_block<'a>(lines: impl Iterator<Item = &'a str>) -> Result<PublicKey, String> {
    let mut is_continued = false;
    let body = lines.filter(|line| {
        let is_header = is_continued || line.contains(':');
        is_continued = is_header && line.ends_with('\\');
        !is_header
    });
    of_base64(&body.collect::<String>())
}

fn of_base64(base64: &str) -> Result<PublicKey, String> {
    let key = parse_public_key_base64(base64).map_err(|_| "this key is damaged or cut short")?;
    let (least, most) = RSA_KEY_SIZE.into_inner();
    match (key.algorithm(), key.key_data().rsa().map(|rsa| rsa.key_size())) {
        (_, Some(bits)) if !RSA_KEY_SIZE.contains(&bits) => {
            Err(format!("this RSA key has {bits} bits, and needs {least} to {most}"))
        }
        (Algorithm::Dsa | Algorithm::Other(_), _) => {
            Err("this key is not Ed25519, ECDSA or RSA".into())
        }
        _ => Ok(key),
    }
}

#[cfg(test)]
mod tests {
    use russh::keys::PrivateKey;
    use russh::keys::ssh_key::private::Ed25519Keypair;

    use super::*;

    #[test]
    fn a_key_is_read_in_any_form_or_the_reason_is_given() {
        let key = PrivateKey::from(Ed25519Keypair::from_seed(&[1; 32])).public_key().clone();
        let line = key.to_openssh().unwrap();
        let (start, rest) = line.split(' ').nth(1).unwrap().split_at(30);
        for (file, why) in [
            (format!("{} it's \"mine", line.replace(' ', "\t")), ""),
            (format!("  no-X11-forwarding,no-user-rc  {line}"), ""),
            (format!("restrict,pty {line}"), ""),
            (format!("{BEGIN}\r\nComment: \"a\\\r\nb\"\r\n{start}\r\n{rest}\r\n{END}\r\n"), ""),
            (
                format!("# Mine.\npty,from=\"a b,\\\"c\" {line}"),
                "2: retro8 cannot honour the option `from`",
            ),
            (format!("restrict {line}"), "1: retro8 cannot honour the option `restrict`"),
            (
                format!("command=\"x {line} \" ssh-rsa AAAA"),
                "1: retro8 cannot honour the option `command`",
            ),
            (format!("ssh-ed25519 {start}"), "1: this key is damaged"),
            ("PuTTY-User-Key-File-3: ssh-ed25519\nA\nB".into(), "1: this is a private key"),
            ("SHA256:abc".into(), "1: this is no public key"),
        ] {
            let keys = Keys::parse(file.as_bytes());
            let said: Vec<_> =
                keys.unusable().iter().map(|(at, why)| format!("{at}: {why}")).collect();
            assert_eq!(keys.admit(&key, &Algorithm::Ed25519), why.is_empty(), "{file}");
            assert!(said.concat().starts_with(why) && said.len() == why.len().min(1), "{said:?}");
        }
    }
}
