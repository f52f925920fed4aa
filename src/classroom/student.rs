//! A student's terminal: their own seat, or whichever one the teacher is showing.

use super::class::Class;
use super::display::{ExitMessage, Role};
use super::limits::LARGEST_WINDOW;
use super::seat::Seat;
use super::terminal::{Input, Terminal, is_quit};
use crate::ide::Ide;

pub async fn serve(class: &Class, seat: &Seat, mut terminal: Terminal) -> ExitMessage {
    let own = seat.start_thread(class)?;
    seat.occupy(&terminal.display);
    own.tell(Ide::follow_files);
    let mut showing = class.shown.subscribe();
    'seated: loop {
        let shown = showing.borrow_and_update().clone().filter(|shown| !shown.is(&own));
        let _visit = match &shown {
            Some(shown) => {
                let caption = format!("Watching {}. Your own work is safe.  ^Q Leave", shown.name);
                shown.visit(terminal.window(Role::Audience, Some(caption)))
            }
            None => own.visit(terminal.window(Role::Owner, None)),
        };
        if terminal.is_oversize() {
            own.tell(|ide| ide.say(format!("A seat uses at most {LARGEST_WINDOW} of a window.")));
        }
        loop {
            let input = tokio::select! {
                biased;
                exit = own.ending() => return exit,
                _ = showing.changed() => break,
                input = terminal.next() => input,
            };
            match input {
                None => break 'seated,
                Some(Input::Resized) => break,
                Some(Input::Typed(typed)) if shown.is_none() => own.send_input(typed).await,
                Some(Input::Typed(event)) if is_quit(&event) => break 'seated,
                Some(Input::Typed(_)) => {}
            }
        }
    }
    own.hang_up().await;
    Ok(String::new())
}
