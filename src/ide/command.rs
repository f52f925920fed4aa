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
    BackOver      Anywhere  "step-back-over" "Alt-U"      "Step back over"       "Undo one statement and all that it called";
    BackOrder     Anywhere  "step-back-order" "Alt-Z"      "Step back one order"  "Undo one machine instruction";
    RunBack       Anywhere  "run-back"       ""           "Run back"             "Go back to the last breakpoint passed";
    WhoWrote      Anywhere  "who-wrote"      "Alt-R"      "Who wrote this?"      "Go back to the last change of a variable or word";
    Timeline      Anywhere  "timeline"       "Alt-M"      "Timeline"             "Go to any moment of the run";
    Breakpoint    Anywhere  "breakpoint"     "Ctrl-K F9"  "Breakpoint"           "Set or clear one on the cursor's line";
    BreakIf       Anywhere  "break-if"       "Alt-K"      "Breakpoint condition" "Stop at the cursor's line only when something is so";
    WatchName     Anywhere  "watch-name"     "Alt-V"      "Watch by name"        "Stop when a variable or word that you name changes";
    Stops         Anywhere  "stops"          ""           "List the stops"       "Show every breakpoint and watch";
    ClearStops    Anywhere  "clear-stops"    ""           "Clear breakpoints"    "Clear every breakpoint and watch";
    Profile       Anywhere  "profile"        ""           "Profile"              "Show each line's share of the machine's time";
    NextFault     Anywhere  "next-fault"     "Ctrl-E"     "Next fault"           "Go to the next fault, to correct it";
    Fix           Anywhere  "fix"            "Alt-X"      "Correct the fault"    "Make the correction that its hint gives";
    OnLine        Anywhere  "on-line"        ""           "On-line session"      "Take this source to the teletype, and correct it there";
    OnLineNew     Anywhere  "on-line-new"    ""           "On-line new program"  "Type a new program at the teletype";
    LineEditor    Anywhere  "line-editor"    ""           "Symbolic Editor"      "Edit this source at the teletype, as on the SDS 920";
    NextPane      Anywhere  "next-pane"      "Ctrl-O F6"  "Next pane"            "Move the focus on";
    PreviousPane  Anywhere  "previous-pane"  "Shift-F6"   "Previous pane"        "Move the focus back";
    ToSource      Anywhere  "source-pane"    "Alt-S"      "Focus Source"         "Go straight to that pane";
    ToFaults      Anywhere  "faults-pane"    "Alt-E"      "Focus Faults"         "Go straight to that pane";
    ToTeletype    Anywhere  "teletype-pane"  "Alt-T"      "Focus Teletype"       "Go straight to that pane";
    ToConsole     Anywhere  "console-pane"   "Alt-C"      "Focus Console"        "Go straight to that pane";
    ToInput       Anywhere  "input-pane"     "Alt-I"      "Focus Input"          "Go straight to a translator's input";
    ToLesson      Anywhere  "lesson-pane"    "Alt-L"      "Focus Lesson"         "Go straight to the open lesson";
    Zoom          Anywhere  "zoom"           "Ctrl-W"     "Zoom"                 "Give this pane the whole screen, or give it back";
    Inspector     Anywhere  "inspector"      "Ctrl-L F2"  "Inspector"            "Show or hide variables, calls, code and store";
    Listing       Anywhere  "listing"        ""           "Listing"              "Show each line beside the words that it plants";
    Tape          Anywhere  "tape"           "F10"        "Tape pane"            "Show or hide the paper tapes";
    MoveSwitch    Anywhere  "move-switch"    ""           "Move a switch"        "Move switches by number, and stay in this pane";
    Save          Anywhere  "save"           "Ctrl-S"     "Save"                 "Save the text";
    SaveAs        Anywhere  "save-as"        ""           "Save as"              "Save the text under another name";
    Open          Anywhere  "open"           "Alt-O"      "Open"                 "Open a source or a binary tape, in a new tab";
    New           Anywhere  "new"            ""           "New program"          "Start an empty program, in any language";
    NextTab       Anywhere  "next-tab"       "Alt-."      "Next tab"             "Bring the next open file to the front";
    PreviousTab   Anywhere  "previous-tab"   "Alt-,"      "Previous tab"         "Bring the one before to the front";
    Tabs          Anywhere  "tabs"           ""           "Tabs"                 "Choose among the open files";
    CloseTab      Anywhere  "close-tab"      "Alt-W"      "Close tab"            "Close this file, asking about unsaved work";
    Language      Anywhere  "language"       ""           "Language"             "Take this text to be in another language";
    Samples       Anywhere  "samples"        ""           "Samples"              "Open one of the built-in programs";
    Lessons       Anywhere  "lessons"        ""           "Lessons"              "Learn step by step, from a first line of print";
    Check         Anywhere  "check"          "Ctrl-X"     "Check my answer"      "In a lesson, and with nothing selected";
    OpenInput     Anywhere  "open-input"     ""           "Open input"           "Open a file as a translator's input";
    RunOutput     Anywhere  "run-output"     ""           "Run the output"       "Run what was punched or printed, in a new tab";
    Options       Anywhere  "options"        ""           "Compiler options"     "Change this language's options";
    Theme         Anywhere  "theme"          ""           "Theme"                "Choose the colours";
    Palette       Anywhere  "commands"       "Ctrl-P Alt-P" "Commands"             "Find any command by name";
    Help          Anywhere  "help"           "F1 Alt-H"   "Help"                 "The keys, and the language's reference and faults";
    Glossary      Anywhere  "glossary"       ""           "Glossary"             "What the words of 1968 mean";
    Tour          Anywhere  "tour"           ""           "Tour"                 "Two minutes at the teletype, a step at a time";
    Quit          Anywhere  "quit"           "Ctrl-Q Alt-Q" "Quit"               "Leave, asking about unsaved text and tape";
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
    JumpBack      Source    "jump-back"      "Alt-J"      "Jump back"            "Return to where the last jump was from";
    Outline       Source    "outline"        "Alt-G"      "Outline"              "List the labels and routines, and go to one";
    Complete      Source    "complete"       "Ctrl-Space Alt-N" "Complete the word"    "Offer the keywords and names that begin so";
    Comment       Source    "comment"        "Ctrl-/ Alt-/" "Comment or uncomment" "Turn the line or selection into comments, or back";
    Indent        Source    "indent"         ""           "Indent"               "Indent the line or selection, as Tab does a selection";
    Outdent       Source    "outdent"        ""           "Outdent"              "Take an indentation off, as Shift-Tab does";
    MoveUp        Source    "move-up"        "Alt-Up"     "Move line up"         "Move the line or selection up";
    MoveDown      Source    "move-down"      "Alt-Down"   "Move line down"       "Move the line or selection down";
    Duplicate     Source    "duplicate"      "Alt-D"      "Duplicate line"       "Copy the line or selection below itself";
    Literal       Teletype  "literal"        "Ctrl-V"     "Send next key"        "Send the next key to the machine, whatever it is";
    Recall        Teletype  "recall"         "Up"         "Recall the statement" "At RETYPE, edit the faulty text before it is typed";
    WhoPrinted    Teletype  "who-printed"    "Alt-Y"      "Who printed this?"    "Choose a character, and go back to when it was printed";
    ClearTyped    Teletype  "clear-typed"    "Alt-X"      "Clear typed-ahead keys" "Drop what the program has yet to read, if there is any";
    Knob          Teletype  "line-local"     ""           "LINE or LOCAL"        "Turn the teletype's knob";
    TearOff       Teletype  "tear-off"       ""           "Tear off the paper"   "Throw away what has been printed";
    SavePaper     Teletype  "save-paper"     ""           "Save the paper"       "Save what has been printed, as text";
    Change        Inspector "change"         "Enter"      "Change value"         "Give the chosen variable, word or register a new value";
    Watch         Inspector "watch"          "w"          "Watch"                "Stop when the chosen variable or word changes";
    BreakCount    Inspector "break-count"    "n"          "Breakpoint count"     "Pass a breakpoint until it is hit for the nth time";
    Remove        Inspector "remove-stop"    "Delete"     "Remove the stop"      "Remove the chosen breakpoint or watch";
    Fold          Inspector "fold"           "Space"      "Fold an array"        "Fold the chosen array to one cell, or open it";
    GoToAddress   Inspector "go-to-address"  "g"          "Go to address"        "Show the store at a name or an octal address";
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
    HandIn        Lesson    "hand-in"        "i"          "Save and hand in"     "In a class, give the teacher a copy and get a receipt";
}

impl Command {
    pub const fn entry(self) -> &'static Entry {
        &COMMANDS[self as usize]
    }
}
