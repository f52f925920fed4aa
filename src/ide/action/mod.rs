//! What each command does. An action asks, calls the workbench, and reports.

mod announcing;
mod class;
mod context;
mod editing;
mod faults;
mod finding;
mod history;
mod inspecting;
mod learning;
mod menus;
mod online;
mod opening;
mod recovering;
mod running;
mod saving;
mod stops;
mod tabs;
mod tapes;
mod unsaved;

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
use super::pane::Page;
use crate::editor::{Direction, Editor, Motion};
use crate::session::Goal;
use crate::workbench::Workbench;

/// Some keys do two jobs. A command gives way while it has nothing to act on, and Cut does so in a
/// lesson.
pub fn has_its_key(command: Command, workbench: &Workbench, focus: PaneId) -> bool {
    let project = workbench.project();
    let selected = project.buffer(focus.document()).editor().selection().is_some();
    match command {
        Command::Copy => selected,
        Command::Cut => selected || project.exercise().is_none(),
        Command::Check => project.exercise().is_some(),
        Command::ClearTyped => !workbench.runner().session().typed_ahead().is_empty(),
        Command::Recall => workbench.correction().is_some(),
        _ => menus::is_offered(command, workbench),
    }
}

pub fn follow(cx: &mut Context, intent: Intent) {
    match intent {
        Intent::Command(command) => cx.effect(Effect::Perform(command)),
        Intent::Focus(pane) => cx.panes.set_focus(pane),
        Intent::BringForward(index) => cx.bring_forward(index),
        Intent::Edit(edit) => editing::apply(cx, &edit),
        Intent::Move(motion, selection) => editing::editor(cx).move_by(motion, selection),
        Intent::Find { wanted, from } => finding::find(cx, &wanted, from, Direction::Forward),
        Intent::FindAgain(direction) => finding::find_again(cx, direction),
        Intent::ToggleBreakpoint(row) => cx.workbench.toggle_breakpoint(row),
        Intent::ShowFault(index) => drop(faults::show(cx, index)),
        Intent::GoToFault(index) => faults::go_to(cx, index),
        Intent::ShowCall(call) => cx.workbench.show_call(call),
        Intent::Travel(goal) => running::start(cx, goal, Workbench::go_back),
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
        Command::BackOver => running::start(cx, Goal::BackOver, Workbench::go_back),
        Command::BackOrder => running::start(cx, Goal::BackOrder, Workbench::go_back),
        Command::WhoWrote => history::who_wrote(cx),
        Command::Timeline => history::show_timeline(cx),
        Command::RunBack => running::start(cx, Goal::BackToBreakpoint, Workbench::go_back),
        Command::Breakpoint => stops::toggle_breakpoint(cx),
        Command::BreakIf => stops::ask_condition(cx),
        Command::WatchName => inspecting::watch_by_name(cx),
        Command::Stops => stops::list(cx),
        Command::ClearStops => stops::clear(cx),
        Command::Profile => inspecting::toggle_profile(cx),
        Command::NextFault => faults::next(cx),
        Command::Fix => faults::fix(cx),
        Command::OnLine => online::go_on_line(cx),
        Command::OnLineNew => opening::new_on_line(cx),
        Command::LineEditor => online::edit_at_teletype(cx),

        Command::NextPane => cx.panes.move_focus(1, cx.workbench),
        Command::PreviousPane => cx.panes.move_focus(-1, cx.workbench),
        Command::ToSource => cx.panes.set_focus(PaneId::Source),
        Command::ToFaults => cx.panes.set_focus(PaneId::Faults),
        Command::ToTeletype => cx.panes.set_focus(PaneId::Teletype),
        Command::ToConsole => cx.panes.set_focus(PaneId::Console),
        Command::ToInput => opening::go_to_input(cx),
        Command::ToLesson => learning::go_to_lesson(cx),
        Command::MoveSwitch => running::move_switches(cx),
        Command::Zoom => cx.panes.toggle_zoom(),
        Command::Inspector => cx.panes.toggle(PaneId::Inspector),
        Command::Listing => inspecting::show_page(cx, Page::Listing),
        Command::Tape => cx.panes.toggle(PaneId::Tape),

        Command::Save => saving::save_focused(cx),
        Command::SaveAs => saving::save_as(cx, cx.document(), Box::new(|_| {})),
        Command::Open => opening::offer_files(cx),
        Command::New => opening::offer_languages(cx),
        Command::NextTab => tabs::turn(cx, 1),
        Command::PreviousTab => tabs::turn(cx, -1),
        Command::Tabs => tabs::offer(cx),
        Command::CloseTab => tabs::close(cx),
        Command::Language => opening::change_language(cx),
        Command::Samples => opening::offer_samples(cx),
        Command::OpenInput => opening::offer_inputs(cx),
        Command::RunOutput => opening::run_output(cx),
        Command::Options => menus::offer_options(cx),
        Command::Theme => menus::offer_themes(cx),
        Command::Palette => menus::offer_commands(cx),
        Command::Help => cx.show(Overlay::Help(Help::new(cx.workbench))),
        Command::Glossary => cx.show(Overlay::Help(Help::new(cx.workbench).at_glossary())),
        Command::Tour => opening::begin_tour(cx),
        Command::Quit => unsaved::quit(cx),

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
        Command::JumpBack => finding::jump_back(cx),
        Command::Outline => finding::offer_outline(cx),
        Command::Complete => editing::complete(cx),
        Command::Comment => editing::toggle_comment(cx),
        Command::Indent => drop(editing::edit(cx, Editor::indent)),
        Command::Outdent => drop(editing::edit(cx, Editor::outdent)),
        Command::MoveUp => drop(editing::edit(cx, Editor::move_lines_up)),
        Command::MoveDown => drop(editing::edit(cx, Editor::move_lines_down)),
        Command::Duplicate => drop(editing::edit(cx, Editor::duplicate_lines)),

        Command::Literal => tapes::send_next_key(cx),
        Command::Recall => online::recall(cx),
        Command::WhoPrinted => history::choose_character(cx),
        Command::ClearTyped => running::clear_typed_ahead(cx),
        Command::Knob => tapes::turn_knob(cx),
        Command::TearOff => tapes::tear_off(cx),
        Command::SavePaper => tapes::save_paper(cx),

        Command::Change => inspecting::change_value(cx),
        Command::Watch => inspecting::toggle_watch(cx),
        Command::BreakCount => stops::ask_count(cx),
        Command::Remove => stops::remove(cx),
        Command::Fold => inspecting::fold(cx),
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
        Command::HandIn => learning::hand_in(cx),
        Command::NextLesson => learning::next_lesson(cx),
        Command::StartAgain => learning::start_again(cx),

        Command::Hand => class::move_hand(cx),
        Command::Handout => class::open_handout(cx),
    }
}
