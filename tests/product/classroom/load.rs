//! Each seat is its own, and what one does costs the others nothing.

use super::*;

#[tokio::test]
async fn every_seat_has_its_own_size_and_colours() {
    let class = Class::new();
    class.scratch.write("class/config.toml", "theme = 'amber'");
    let mut seats = Vec::new();
    for (name, environment) in [
        ("s1", "xterm COLORTERM=truecolor"),
        ("s2", "xterm-256color"),
        ("s3", "xterm NO_COLOR=1 LANG=C"),
    ] {
        let mut terminal =
            Terminal::with(class.server.enrol(name).await, (60, 20), environment).await;
        terminal.expect("Quit").await;
        let has = |bytes| terminal.has_received(bytes);
        seats.push(((has("38;2;"), has("38;5;"), terminal.received.is_ascii()), terminal));
    }
    let looks: Vec<_> = seats.iter().map(|(look, _)| *look).collect();
    assert_eq!(looks, [(true, false, false), (false, true, false), (false, false, true)]);

    let (_, student) = &mut seats[0];
    for (size, words) in [((30, 5), "too small"), ((400, 150), "at most 300x100")] {
        student.emulator = emulator(size);
        student.channel.window_change(size.0.into(), size.1.into(), 0, 0).await.unwrap();
        student.expect(words).await;
    }
    student.channel.window_change(u32::MAX, 1, 0, 0).await.unwrap();
    student.channel.window_change(0, 0, 0, 0).await.unwrap();
    student.keys("ALIVE").await.expect("ALIVE").await;
}

#[tokio::test]
async fn runaways_share_the_processor_and_can_be_stopped() {
    let class = Class::new();
    let mut calm = class.newcomer("calm").await;
    class.scratch.write("class/config.toml", "speed = 'max'");
    class.scratch.write("class/handouts/endless.ac", ENDLESS);
    let mut runaways = Vec::new();
    for name in ["s1", "s2", "s3"] {
        let mut student = Terminal::on(class.server.enrol(name).await).await;
        student.keys("\x12").await.expect("┊ ROUND").await;
        runaways.push(student);
    }
    calm.keys("\x12").await.expect("HALTED").await;
    for student in &mut runaways {
        student.keys("\x03").await.expect("STOPPED").await;
    }
}

#[tokio::test]
async fn a_stalled_client_has_nothing_queued_and_holds_nobody_up() {
    let class = Class::new();
    class.server.enrol("s1").await;
    let config = Config { window_size: 2048, channel_buffer_size: 1, ..Config::default() };
    let mut line = class.server.connect(config).await;
    answer(&mut line, "s1", &[PASSWORD]).await.unwrap();
    let mut stalled = Terminal::on(line).await;
    stalled.expect("Quit").await.received.clear();

    let mut teacher = class.teacher().await;
    teacher.keys("/s1\rk").await;
    for _ in 0..30 {
        teacher
            .keys("\x1BOP")
            .await
            .expect("[Keys]")
            .await
            .keys("q")
            .await
            .expect_no("[Keys]")
            .await;
    }
    teacher.keys("LAST").await.expect("LAST").await;
    stalled.expect("LAST").await;
    assert!(stalled.received.len() < teacher.received.len() / 5, "{}", stalled.received.len());
}

#[tokio::test]
async fn a_flood_of_input_holds_up_only_itself_and_loses_nothing() {
    let class = Class::new();
    let (flooder, mut calm) = (class.newcomer("s1").await, class.newcomer("s2").await);
    let (mut reader, writer) = flooder.channel.split();
    let flood = async {
        let nonsense = "x\x7F\x1B[<0;0;0M\x1B[99~\x1B[C\x1B[D".repeat(100);
        while writer.data(nonsense.as_bytes()).await.is_ok() {}
    };
    let typing = async {
        calm.keys(&"/ A LINE TYPED QUICKLY\r".repeat(100)).await.keys("/ END\r\x13").await;
        calm.expect("Saved").await;
    };
    tokio::select! {
        () = flood => panic!("the flooder was cut off"),
        () = async { while reader.wait().await.is_some() {} } => panic!("the flooder's seat ended"),
        () = typing => {}
    }
    let typed = "/ A LINE TYPED QUICKLY\n".repeat(100) + "/ END\n" + FIRST;
    assert_eq!(class.scratch.read("class/students/s2/first.ac"), typed);
}
