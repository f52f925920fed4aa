//! What each command does. An action asks, calls the workbench, and reports.

mod announcing;
mod class;
mod context;
mod editing;
mod faults;
mod finding;
mod inspecting;
mod learning;
mod menus;
mod online;
mod opening;
mod recovering;
mod running;
mod saving;
mod tapes;

pub use announcing::report;
pub use class::{examine, take_seat};
pub use context::{Callback, Context, Effect};
pub use opening::open;
#[cfg(test)]
pub use opening::open_sample;
pub use recovering::welcome;

use super::command::{Command, Scope};
use super::intent::{Edit, Intent, PaneId};
use super::overlay::{Help, Overlay};
use crate::editor::{Direction, Editor, Motion};
use crate::session::Goal;
use crate::workbench::Workbench;

/// Some keys do two jobs. With nothing selected, Copy gives way, and in a lesson Cut too.
pub fn has_its_key(command: Command, workbench: &Workbench, focus: PaneId) -> bool {
    let project = workbench.project();
    let selected = project.buffer(focus.document()).editor().selection().is_some();
    match command {
        Command::Copy => selected,
        Command::Cut => selected || project.exercise().is_none(),
        Command::Check => project.exercise().is_some(),
        _ => menus::is_offered(command, workbench),
    }
}

pub fn follow(cx: &mut Context, intent: Intent) {
    match intent {
        Intent::Command(command) => cx.effect(Effect::Perform(command)),
        Intent::Focus(pane) => cx.panes.set_focus(pane),
        Intent::Edit(edit) => editing::apply(cx, &edit),
        Intent::Move(motion, selection) => editing::editor(cx).move_by(motion, selection),
        Intent::Find { wanted, from } => finding::find(cx, &wanted, from, Direction::Forward),
        Intent::FindAgain(direction) => finding::find_again(cx, direction),
        Intent::ToggleBreakpoint(row) => cx.workbench.toggle_breakpoint(row),
        Intent::ShowFault(index) => drop(faults::show(cx, index)),
        Intent::GoToFault(index) => faults::go_to(cx, index),
        Intent::Type(stroke) => running::type_in(cx, &stroke),
        Intent::Work(control) => running::work(cx, control),
        Intent::Say(words) => cx.say(words),
    }
}

pub fn perform(cx: &mut Context, command: Command) {
    // From the palette, a pane's command first goes to that pane.
    match command.entry().scope {
        Scope::Source if cx.panes.focus() != PaneId::Input => cx.panes.set_focus(PaneId::Source),
        Scope::Teletype => cx.panes.set_focus(PaneId::Teletype),
        Scope::Tape => cx.panes.set_focus(PaneId::Tape),
        _ => {}
    }
    match command {
        Command::Run => running::start(cx, Goal::Run, |it, _| it.run()),
        Command::Stop => running::stop(cx),
        Command::Restart => running::start(cx, Goal::Run, Workbench::restart),
        Command::Continue => running::start(cx, Goal::Run, Workbench::step),
        Command::Speed => running::change_speed(cx),
        Command::Step => running::start(cx, Goal::Statement, Workbench::step),
        Command::StepOver => running::start(cx, Goal::Over, Workbench::step),
        Command::StepOut => running::start(cx, Goal::Out, |it, _| it.step_out()),
        Command::StepOrder => running::start(cx, Goal::Order, Workbench::step),
        Command::RunToCursor => running::start(cx, Goal::Statement, |it, _| it.run_to_cursor()),
        Command::StepBack => running::start(cx, Goal::BackStatement, Workbench::go_back),
        Command::RunBack => running::start(cx, Goal::BackToBreakpoint, Workbench::go_back),
        Command::Breakpoint => inspecting::toggle_breakpoint(cx),
        Command::ClearStops => inspecting::clear_stops(cx),
        Command::Profile => inspecting::toggle_profile(cx),
        Command::NextFault => faults::next(cx),
        Command::OnLine => online::go_on_line(cx),
        Command::OnLineNew => opening::new_on_line(cx),
        Command::LineEditor => online::edit_at_teletype(cx),

        Command::NextPane => cx.panes.move_focus(1, cx.workbench),
        Command::PreviousPane => cx.panes.move_focus(-1, cx.workbench),
        Command::Zoom => cx.panes.toggle_zoom(),
        Command::Inspector => cx.panes.toggle(PaneId::Inspector),
        Command::Tape => cx.panes.toggle(PaneId::Tape),

        Command::Save => saving::save_focused(cx),
        Command::SaveAs => saving::save_as(cx, cx.document(), Box::new(|_| {})),
        Command::Open => opening::offer_files(cx),
        Command::New => opening::offer_languages(cx),
        Command::Samples => opening::offer_samples(cx),
        Command::OpenInput => opening::offer_inputs(cx),
        Command::RunOutput => opening::run_output(cx),
        Command::Options => menus::offer_options(cx),
        Command::Theme => menus::offer_themes(cx),
        Command::Palette => menus::offer_commands(cx),
        Command::Help => cx.show(Overlay::Help(Help::new(cx.workbench))),
        Command::Quit => saving::quit(cx),

        Command::Erase => editing::apply(cx, &Edit::Erase(Motion::Left)),
        Command::Undo => editing::undo_with(cx, Editor::undo, "There is nothing to undo."),
        Command::Redo => editing::undo_with(cx, Editor::redo, "There is nothing to redo."),
        Command::Copy => editing::copy(cx),
        Command::Cut => editing::cut(cx),
        Command::Paste => editing::paste(cx),
        Command::SelectAll => editing::editor(cx).select_all(),
        Command::Find => finding::begin_finding(cx),
        Command::FindNext => finding::find_again(cx, Direction::Forward),
        Command::Replace => finding::begin_replacing(cx),
        Command::GoToLine => finding::go_to_line(cx),
        Command::Definition => finding::go_to_definition(cx),

        Command::Literal => tapes::send_next_key(cx),
        Command::Knob => tapes::turn_knob(cx),
        Command::TearOff => tapes::tear_off(cx),
        Command::SavePaper => tapes::save_paper(cx),

        Command::Change => inspecting::change_value(cx),
        Command::Watch => inspecting::toggle_watch(cx),
        Command::GoToAddress => inspecting::go_to_address(cx),

        Command::Mount => tapes::offer_tapes(cx),
        Command::MountProgram => tapes::mount_program(cx),
        Command::MountPunched => tapes::mount_punched(cx),
        Command::Rewind => tapes::rewind(cx),
        Command::Unmount => tapes::unmount(cx),
        Command::SaveTape => tapes::save_tape(cx),
        Command::ReaderLever => tapes::move_reader_lever(cx),
        Command::PunchButton => tapes::press_punch_button(cx),

        Command::Lessons => learning::offer_lessons(cx),
        Command::Check => learning::check_answer(cx),
        Command::Hint => learning::give_hint(cx),
        Command::DebugCheck => learning::debug_check(cx),
        Command::NextLesson => learning::next_lesson(cx),
        Command::StartAgain => learning::start_again(cx),

        Command::Hand => class::move_hand(cx),
        Command::Handout => class::open_handout(cx),
    }
}
