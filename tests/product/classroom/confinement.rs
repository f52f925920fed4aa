//! What someone who has logged in cannot reach.

use std::os::unix::fs::symlink;

use super::*;

const SECRET: &str = "HIDDEN WORDS";

fn with_a_neighbour() -> Class {
    let class = Class::new();
    class.scratch.write("class/students/s2/own.ac", SECRET);
    class
}

/// Gives `s1` links to the neighbour's file, and to its folder.
fn link(class: &Class) {
    let folder = class.scratch.folder().join("class/students");
    symlink(folder.join("s2/own.ac"), folder.join("s1/link.ac")).unwrap();
    symlink(folder.join("s2"), folder.join("s1/door")).unwrap();
}

#[tokio::test]
async fn there_is_no_shell_or_other_command() {
    let class = Class::new();
    let teacher = class.log_in("teacher", &[&class.teacher_password()]).await.unwrap();
    for line in [class.server.enrol("s1").await, teacher] {
        for command in ["true", "echo hello", "", "get", "scp -t first.ac", "retro8 samples"] {
            check_refused(&run(&line, command, "").await, "There is no shell");
        }
        check_refused(&run(&line, "get first.ac; echo hello", "").await, "no such file");

        let mut channel = line.channel_open_session().await.unwrap();
        channel.request_subsystem(true, "netconf").await.unwrap();
        assert!(matches!(channel.wait().await, Some(ChannelMsg::Failure)));
        check_refused(&ending(&mut channel).await, "There is no shell");

        let mut channel = line.channel_open_session().await.unwrap();
        channel.request_shell(false).await.unwrap();
        check_refused(&ending(&mut channel).await, "needs a terminal");
        check_refused(&ending(&mut shell(&line, (80, 24), "dumb").await).await, "cannot show");
    }
}

#[tokio::test]
async fn nothing_is_forwarded() {
    let class = Class::new();
    let line = class.server.enrol("s1").await;
    let tcp = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = tcp.local_addr().unwrap().port().into();
    assert!(line.channel_open_direct_tcpip("127.0.0.1", port, "127.0.0.1", 0).await.is_err());
    assert!(line.tcpip_forward("127.0.0.1", 0).await.is_err());

    let [old, new] =
        ["old", "new"].map(|name| class.scratch.folder().join(name).display().to_string());
    let _socket = std::os::unix::net::UnixListener::bind(&old).unwrap();
    assert!(line.channel_open_direct_streamlocal(old).await.is_err());
    assert!(line.streamlocal_forward(new).await.is_err());

    let mut channel = line.channel_open_session().await.unwrap();
    channel.agent_forward(true).await.unwrap();
    assert!(matches!(channel.wait().await, Some(ChannelMsg::Failure)));
    channel.request_x11(true, true, "MIT-MAGIC-COOKIE-1", "00", 0).await.unwrap();
    assert!(matches!(channel.wait().await, Some(ChannelMsg::Failure)));
}

#[tokio::test]
async fn get_and_put_stay_in_the_folder() {
    let class = with_a_neighbour();
    let line = class.server.enrol("s1").await;
    link(&class);
    let absolute = class.scratch.folder().join("class/students/s2/own.ac").display().to_string();
    for (name, why) in [
        ("../s2/own.ac", "outside your own folder"),
        ("../../private/class.toml", "outside your own folder"),
        (&absolute, "outside your own folder"),
        ("link.ac", "symbolic link"),
        ("door/own.ac", "symbolic link"),
        ("a\x1B]0;title\x07", "control character"),
        (".profile", "may not begin"),
        (".", "it is a folder"),
    ] {
        for verb in ["get", "put"] {
            let said = run(&line, &format!("{verb} {name}"), "overwritten").await;
            check_refused(&said, why);
            assert!(!said.error.contains(['\x1B', '\x07']), "{said:?}");
        }
    }
    assert_eq!(class.scratch.read("class/students/s2/own.ac"), SECRET);
}

#[tokio::test]
async fn every_pane_stays_in_the_folder_and_names_no_path_of_the_server() {
    let class = with_a_neighbour();
    class.scratch.write("class/config.toml", "speed = 'warp'");
    class.scratch.write("class/themes/broken.toml", "styles = 1");
    let mut student = Terminal::with(class.server.enrol("s1").await, (200, 40), "xterm").await;
    student.expect(" config.toml:1").await;
    student.command("Theme").await.keys("broken\r").await.expect(" themes/broken.toml:1").await;
    link(&class);
    student.keys("\x12").await.expect("HALTED").await;
    for (name, why) in [("../s2/own.ac", "outside your own"), ("link.ac", "symbolic link")] {
        for command in ["Open", "Mount a tape", "Save as", "Save the paper"] {
            student.command(command).await.expect("Name:").await.keys(&format!("{name}\r")).await;
            student.expect_no("Name:").await.expect_row(&["annot", name, why]).await;
        }
    }
    student.command("Open").await.expect("Name:").await.expect_row(&["│", "first.ac"]).await;
    assert!(["..", "door", "link.ac"].iter().all(|name| !student.screen().contains(name)));
    assert!(!student.has_received("HIDDEN"));
    assert!(!student.has_received(&class.scratch.folder().display().to_string()));
    assert_eq!(class.scratch.read("class/students/s2/own.ac"), SECRET);
}

#[tokio::test]
async fn a_dialogue_stays_in_the_folder() {
    let class = with_a_neighbour();
    class.scratch.write("class/config.toml", "speed = 'max'");
    class.scratch.write("class/handouts/a.mol", include_str!("../../../samples/roman.mol"));
    let mut student = Terminal::with(class.server.enrol("s1").await, (132, 40), "xterm").await;
    link(&class);
    student.expect("a.mol").await.command("On-line session").await.expect("*").await;
    student.keys("i'../s2/own.ac'.").await.expect("outside your own folder").await;
    student.keys("i'link.ac'.").await.expect("symbolic link").await;
    student.keys("i'a.mol'.o'door/own.ac'.b.").await.expect("cannot write door/own.ac").await;
    assert_eq!(class.scratch.read("class/students/s2/own.ac"), SECRET);
}

#[tokio::test]
async fn nothing_of_a_students_reaches_another_terminal_as_a_control() {
    const MARKS: [&str; 6] = ["\x1B]", "\x1BP", "\x1B[6n", "\x07", "\u{9B}", "\u{202E}"];
    let class = Class::new();
    let (mut student, mut other) = (class.newcomer("s1").await, class.newcomer("s2").await);
    let mut teacher = class.teacher().await;
    teacher.keys("/s1\rs\r").await.expect("Watching s1").await;
    other.expect("Watching s1").await;

    let printed = [27, 93, 7, 27, 80].map(|code| format!("PRINT SYMBOL ({code})\n")).concat();
    let program = format!("/ {}\n{printed}W(3*111)\n$\n", MARKS.join("."));
    assert_eq!(run(&student.line, "put first.ac", program).await.status, 0);
    student.expect("W(3*111)").await.keys("\x071\r").await;
    student.keys("\x1B[200~/ \x1B]x\x07\x1B[6n\r\x1B[201~").await;
    student.keys("\x18\x1A\x12").await.expect("333").await.expect("HALTED").await;
    student.command("Save as").await.keys("\x1B[200~a\x1B]0;x\x07.ac\x1B[201~\r").await;
    student.expect("Saved").await;
    assert!(student.has_received("\x1B]52;"), "the clipboard is the student's own");
    for terminal in [&mut teacher, &mut other] {
        terminal.expect("Saved").await;
    }
    teacher.keys("q").await.expect_row(&["s1", "a]0;x.ac"]).await;
    for (terminal, mark) in
        [&teacher, &other].into_iter().flat_map(|it| MARKS.map(|mark| (it, mark)))
    {
        assert!(!terminal.has_received(mark), "{mark:?}");
    }
}

#[tokio::test]
async fn files_and_folders_have_limits() {
    let class = Class::new();
    let mut student = class.newcomer("s1").await;
    let line = &student.line;
    check_refused(&run(line, "put big", vec![b'x'; 3 << 20]).await, "at most 1024 KiB");
    for number in 0..7 {
        class.scratch.write(&format!("class/students/s1/{number}"), vec![0; 1 << 20]);
    }
    check_refused(&run(line, "put last", vec![b'x'; 1 << 20]).await, "at most 8192 KiB");
    assert_eq!(run(line, "put last", vec![b'x'; (1 << 20) - FIRST.len()]).await.status, 0);
    student.keys("MORE\x13").await.expect("your folder may hold at most 8192 KiB").await;
    for number in 0..199 {
        class.scratch.write(&format!("class/students/s1/{number}"), "");
    }
    check_refused(&run(&student.line, "put another", "").await, "at most 200 files");
    let paste = format!("\x1B[200~{}\x1B[201~", "x".repeat(300 << 10));
    student.keys(&paste).await.expect("a paste is at most 256 KiB").await;
}
