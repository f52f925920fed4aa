//! The one table of commands, which feeds the keymap, the palette, the help and the manual.

/// Where a command's keys work. The palette offers every command everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    Anywhere,
    /// Source, and a translator's Input.
    Source,
    Teletype,
    Inspector,
    Tape,
    Lesson,
    /// Anywhere, but only at a seat in a class.
    Class,
}

impl Scope {
    pub const OUTSIDE_CLASS: [Self; 6] =
        [Self::Anywhere, Self::Source, Self::Teletype, Self::Inspector, Self::Tape, Self::Lesson];
}

pub struct Entry {
    pub command: Command,
    pub scope: Scope,
    /// As `config.toml` names it. Released names never change.
    pub name: &'static str,
    /// Blank-separated.
    pub keys: &'static str,
    pub title: &'static str,
    pub description: &'static str,
}

macro_rules! commands {
    ($($command:ident $scope:ident $name:literal $keys:literal $title:literal $description:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Command {
            $($command,)*
        }

        pub const COMMANDS: &[Entry] = &[$(Entry {
            command: Command::$command,
            scope: Scope::$scope,
            name: $name,
            keys: $keys,
            title: $title,
            description: $description,
        },)*];
    };
}

commands! {
    Run           Anywhere  "run"            "Ctrl-R F5"  "Run"                  "Run the text as it stands, or go on if stopped";
    Stop          Anywhere  "stop"           "Ctrl-C"     "Stop"                 "Stop the machine, or leave an on-line session";
    Restart       Anywhere  "restart"        "Shift-F5"   "Restart"              "Run from the beginning";
    Continue      Anywhere  "continue"       ""           "Continue"             "Go on after a halt, as CONT does";
    Speed         Anywhere  "speed"          "Ctrl-T F4"  "Speed"                "Real, 10 times, or flat out";
    Step          Anywhere  "step"           "Ctrl-N F7"  "Step"                 "Obey one statement";
    StepOver      Anywhere  "step-over"      "F8"         "Step over"            "Obey one statement and all that it calls";
    StepOut       Anywhere  "step-out"       "Shift-F8"   "Step out"             "Run until this call returns";
    StepOrder     Anywhere  "step-order"     "Shift-F7"   "Step one order"       "Obey one machine instruction";
    RunToCursor   Anywhere  "run-to-cursor"  ""           "Run to cursor"        "Run until the cursor's line";
    StepBack      Anywhere  "step-back"      "Ctrl-U"     "Step back"            "Undo one statement, paper and tape included";
    RunBack       Anywhere  "run-back"       ""           "Run back"             "Go back to the last breakpoint passed";
    Breakpoint    Anywhere  "breakpoint"     "Ctrl-K F9"  "Breakpoint"           "Set or clear one on the cursor's line";
    ClearStops    Anywhere  "clear-stops"    ""           "Clear breakpoints"    "Clear every breakpoint and watch";
    Profile       Anywhere  "profile"        ""           "Profile"              "Show each line's share of the machine's time";
    NextFault     Anywhere  "next-fault"     "Ctrl-E"     "Next fault"           "Go to the next fault, to correct it";
    OnLine        Anywhere  "on-line"        ""           "On-line session"      "Take this source to the teletype, and correct it there";
    OnLineNew     Anywhere  "on-line-new"    ""           "On-line new program"  "Type a new program at the teletype";
    LineEditor    Anywhere  "line-editor"    ""           "Symbolic Editor"      "Edit this source at the teletype, as on the SDS 920";
    NextPane      Anywhere  "next-pane"      "Ctrl-O F6"  "Next pane"            "Move the focus on";
    PreviousPane  Anywhere  "previous-pane"  "Shift-F6"   "Previous pane"        "Move the focus back";
    Zoom          Anywhere  "zoom"           "Ctrl-W"     "Zoom"                 "Give this pane the whole screen, or give it back";
    Inspector     Anywhere  "inspector"      "Ctrl-L F2"  "Inspector"            "Show or hide variables, calls, code and store";
    Tape          Anywhere  "tape"           "F10"        "Tape pane"            "Show or hide the paper tapes";
    Save          Anywhere  "save"           "Ctrl-S"     "Save"                 "Save the text";
    SaveAs        Anywhere  "save-as"        ""           "Save as"              "Save the text under another name";
    Open          Anywhere  "open"           ""           "Open"                 "Open a source or a binary tape";
    New           Anywhere  "new"            ""           "New program"          "Start an empty program, in any language";
    Samples       Anywhere  "samples"        ""           "Samples"              "Open one of the built-in programs";
    Lessons       Anywhere  "lessons"        ""           "Lessons"              "Learn step by step, from a first line of print";
    Check         Anywhere  "check"          "Ctrl-X"     "Check my answer"      "In a lesson, and with nothing selected";
    OpenInput     Anywhere  "open-input"     ""           "Open input"           "Open a file as a translator's input";
    RunOutput     Anywhere  "run-output"     ""           "Run the output"       "Open what was punched or printed as a program";
    Options       Anywhere  "options"        ""           "Compiler options"     "Change this language's options";
    Theme         Anywhere  "theme"          ""           "Theme"                "Choose the colours";
    Palette       Anywhere  "commands"       "Ctrl-P"     "Commands"             "Find any command by name";
    Help          Anywhere  "help"           "F1"         "Help"                 "The keys, and the language's reference and faults";
    Quit          Anywhere  "quit"           "Ctrl-Q"     "Quit"                 "Leave, asking about unsaved text";
    Erase         Source    "erase"          "Ctrl-D"     "Erase"                "Delete the character before the cursor, as in 1968";
    Undo          Source    "undo"           "Ctrl-Z"     "Undo"                 "Undo a word or an action";
    Redo          Source    "redo"           "Ctrl-Y"     "Redo"                 "Do again what was undone";
    Copy          Source    "copy"           "Ctrl-C"     "Copy"                 "Copy the selection, if there is one";
    Cut           Source    "cut"            "Ctrl-X"     "Cut"                  "Cut the selection, or else the line";
    Paste         Source    "paste"          "Ctrl-V"     "Paste"                "Paste what was last cut or copied here";
    SelectAll     Source    "select-all"     ""           "Select all"           "Select the whole text";
    Find          Source    "find"           "Ctrl-F"     "Find"                 "Find text, in either letter case";
    FindNext      Source    "find-next"      "F3"         "Find next"            "Find the same text again";
    Replace       Source    "replace"        "Shift-F3"   "Replace"              "Replace text, one place at a time or everywhere";
    GoToLine      Source    "go-to-line"     "Ctrl-G"     "Go to line"           "Go to a line by its number";
    Definition    Source    "definition"     "F12"        "Go to definition"     "Go to the label or routine named at the cursor";
    Literal       Teletype  "literal"        "Ctrl-V"     "Send next key"        "Send the next key to the machine, whatever it is";
    Knob          Teletype  "line-local"     ""           "LINE or LOCAL"        "Turn the teletype's knob";
    TearOff       Teletype  "tear-off"       ""           "Tear off the paper"   "Throw away what has been printed";
    SavePaper     Teletype  "save-paper"     ""           "Save the paper"       "Save what has been printed, as text";
    Change        Inspector "change"         "Enter"      "Change value"         "Give the chosen variable or word a new value";
    Watch         Inspector "watch"          "w"          "Watch"                "Stop when the chosen variable or word changes";
    GoToAddress   Inspector "go-to-address"  "g"          "Go to address"        "Show the store at an octal address";
    Mount         Tape      "mount"          "m"          "Mount a tape"         "Put a file in the reader";
    MountProgram  Tape      "mount-program"  "b"          "Mount this program"   "Put this program's binary tape in the reader";
    MountPunched  Tape      "mount-punched"  "c"          "Mount punched tape"   "Carry the punched tape over to the reader";
    Rewind        Tape      "rewind"         "r"          "Rewind the tape"      "Put the reader's tape back to its beginning";
    Unmount       Tape      "unmount"        "u"          "Take out the tape"    "Empty the reader or punch that is shown";
    SaveTape      Tape      "save-tape"      "s"          "Save the tape"        "Save the tape that is shown, frame for frame";
    ReaderLever   Tape      "reader-lever"   "l"          "Teletype reader"      "Move its lever to START or STOP";
    PunchButton   Tape      "punch-button"   "p"          "Teletype punch"       "Turn it ON or OFF";
    Hint          Lesson    "hint"           "h"          "Hint"                 "Give the lesson's next hint";
    DebugCheck    Lesson    "debug-check"    "d"          "Debug failed check"   "Step through the run that failed";
    NextLesson    Lesson    "next-lesson"    "n"          "Next lesson"          "Go on to the lesson after this one";
    StartAgain    Lesson    "start-again"    ""           "Start the lesson again" "Put its starter back in Source";
    Hand          Class     "raise-hand"     ""           "Raise hand"           "Call the teacher, or put your hand down again";
    Handout       Class     "handout"        ""           "Open handout"         "Open the file that the teacher has just sent";
}

impl Command {
    pub const fn entry(self) -> &'static Entry {
        &COMMANDS[self as usize]
    }
}
