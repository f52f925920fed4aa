//! Names and their addresses, the variables of each call, and those that a line names.

use super::stopped::Stopped;
use crate::language::testing::program;
use crate::language::{Array, Declared, Options, Provider, Subscripts, Value, Variable, samples};
use crate::source::{Address, NameKind};

impl Stopped {
    fn spelt(&self, variable: &Variable) -> String {
        match &variable.value {
            Value::Word(word) => {
                format!("{}={}", variable.name, word.signed(self.run.machine.shape().bits))
            }
            Value::Text(text) => format!("{}={text}", variable.name),
        }
    }

    fn on(&self, line: usize) -> String {
        let named = self.run.program.variables_on(&*self.run.machine, self.text(), line);
        named.iter().map(|variable| self.spelt(variable)).collect::<Vec<_>>().join(" ")
    }

    fn typed(&self, name: &str) -> Option<String> {
        self.run.program.variable(&*self.run.machine, name).map(|variable| self.spelt(&variable))
    }

    /// A call's own variables, with each run of equal elements as one.
    fn own(&self, call: usize) -> String {
        let (program, machine) = (&self.run.program, &*self.run.machine);
        let rows =
            program.scope(machine, call).own.into_iter().flat_map(|declared| match declared {
                Declared::Single(variable) => vec![self.spelt(&variable)],
                Declared::Array(array) => Vec::from_iter(array.runs(machine).map(|run| {
                    let first = self.spelt(&program.element(machine, &array, run.start));
                    if run.len() == 1 { first } else { format!("{first}x{}", run.len()) }
                })),
            });
        rows.collect::<Vec<_>>().join(" ")
    }

    fn calls(&self) -> Vec<String> {
        self.run.program.calls(&*self.run.machine).into_iter().map(|call| call.name).collect()
    }

    fn address_of(&self, name: &str) -> Option<u32> {
        self.run.program.address_of(&*self.run.machine, name).map(|address| address.0)
    }

    fn start_of(&self, line: usize) -> Option<u32> {
        let mut statements = self.run.program.map().statements_from(self.text().line_span(line));
        statements.next().map(|statement| statement.code.start.0)
    }
}

const AUTOCODE: &str = "X->9
X0 = 2; X2 = 7; X7 = -1
5: X1 = 10+F#1(3, @X2)
TEXT(X9); PRINT SYMBOL ('X'); X(X0*4-1) = XX0+X(S)+Y0; / X8
FUNCTION #1
Y->4
->1 IF Y0 = 1
VALUE = Y0*F#1(Y0-1, Y1)
1: VALUE = X(Y0+1)+Z1
END";

#[test]
fn autocode_has_its_own_names_the_compilers_and_the_operating_systems() {
    let stopped = Stopped::new("autocode", AUTOCODE, "");
    for name in ["label 5", "5:", "l005"] {
        assert_eq!(stopped.address_of(name), stopped.start_of(3), "{name}");
    }
    for name in ["function #1", "F#1", "C0051"] {
        assert_eq!(stopped.address_of(name), stopped.start_of(6), "{name}");
    }
    assert_eq!(stopped.address_of("FUNCTION #1 label 1"), stopped.start_of(9));
    assert_eq!((stopped.address_of("stp"), stopped.address_of("#1")), (Some(0o17), None));
    assert_eq!(stopped.address_of("x3"), stopped.address_of("AX0").map(|x0| x0 + 3));
    let pick_up = stopped.run.program.symbols().find("pkupx").unwrap();
    assert_eq!((pick_up.kind, pick_up.provider), (NameKind::Routine, Provider::System));
    let own = Stopped::new("autocode", "*QA,NOP", "");
    assert_eq!(own.run.program.symbols().find("qa").unwrap().provider, Provider::Source);
}

#[test]
fn each_call_of_a_recursive_function_has_its_own_array() {
    let stopped = Stopped::new("autocode", AUTOCODE, "").at(9);
    let x2 = stopped.address_of("X2").unwrap();
    assert_eq!(stopped.calls(), [1, 2, 3].map(|n| format!("FUNCTION #1({n}, {x2})")));
    for call in 0..3 {
        let own = stopped.run.program.scope(&*stopped.run.machine, call).own;
        assert!(matches!(own[..], [Declared::Array(Array { length: 5, .. })]), "{own:?}");
        assert!(stopped.own(call).starts_with(&format!("Y0={} Y1={x2} ", call + 1)));
    }
    assert_eq!(stopped.own(3), "");
    assert_eq!(stopped.on(9), "X2=7 Y0=1 Z1=7");
    assert_eq!(stopped.on(4), "X7=-1 X0=2 X2=7 Y0=2");
    assert_eq!(stopped.typed("x(y0 - 2 + !X7! * 8)").as_deref(), Some("X7=-1"));
    assert_eq!((stopped.typed("X0+1"), stopped.typed("X(1/0)")), (None, None));
    // A routine that is not open has no Y array.
    assert_eq!(Stopped::new("autocode", AUTOCODE, "").at(3).on(7), "");
}

#[test]
fn pal_labels_words_and_tables() {
    let source =
        "*200\nSTART, TAD TABLE+2\nDCA counter / TABLE\nHLT\nCOUNTER, 0\nTABLE, 1;1;5\nK=17";
    let stopped = Stopped::new("pal", source, "").at(4);
    assert_eq!([stopped.on(2), stopped.on(3)], ["TABLE+2=5", "COUNTE=5"]);
    let addresses =
        ["start", "counters", "table+1", "table+3", "k"].map(|it| stopped.address_of(it));
    assert_eq!(addresses, [Some(0o200), Some(0o203), Some(0o205), None, Some(0o17)]);
}

#[test]
fn pl516_reads_each_name_in_its_own_scope() {
    let source = ".INTEGER I, J; .ARRAY A[-3](4, 5, 6);
        .PROCEDURE P; .INTEGER I; .BEGIN
          I _ -2;
          J _ A[I]
        .END;
        .BEGIN I _ -1;
          P;
          J _ A[I] & A[J]
        .END;";
    let stopped = Stopped::new("pl516", source, "").at(4);
    assert_eq!([stopped.on(4), stopped.on(8)], ["J=0 A[-2]=5 I=-2", "J=0 A[-1]=6 I=-1"]);
    assert_eq!([stopped.own(0), stopped.own(1)], ["I=-2", ""]);
    assert_eq!(stopped.typed("a[i]").as_deref(), Some("A[-2]=5"));
    assert_eq!(stopped.address_of("p"), stopped.start_of(3).map(|first| first - 1));
    assert_eq!(stopped.address_of("A"), stopped.address_of("A[-3]"));
}

#[test]
fn mol_folds_a_large_array_and_knows_the_library() {
    let source = "(main) procedure; declare i, big[9999];
        i _ 2; big[5] _ 8;
        show(big[2*I + 1], 4) % big[0] %
        endp.
        (show) procedure (value, width); declare value, width;
        putnum(value) endp. finish";
    let stopped = Stopped::new("mol940", source, "").at(6);
    assert_eq!(stopped.calls(), ["show(8, 4)", "main()"]);
    assert_eq!(stopped.own(0), "value=8 width=4");
    assert_eq!(stopped.own(1), "i=2 big[0]=0x5 big[5]=8 big[6]=0x9994");
    assert_eq!(stopped.on(3), "big[5]=8 i=2");
    assert_eq!(stopped.typed("BIG[9999]").as_deref(), Some("big[9999]=0"));
    assert_eq!(stopped.typed("big[10000]"), None);
    let symbols = stopped.run.program.symbols();
    assert_eq!(symbols.find("PUTNUM").map(|it| it.provider), Some(Provider::System));
    assert_eq!(symbols.find("putoct"), None);
}

#[test]
fn titan_tells_an_array_from_the_variable_of_its_name() {
    let source = "PROGRAM 1 A[90000]\n1: I = 2; J = 3; A = 1.5; A[8] = 4\n\
        2: *sum = A A[I+2J] + B\nSTOP\nSTART 1/1";
    let stopped = Stopped::new("titan", source, "").at(3);
    assert_eq!(stopped.on(3), "*sum=not set A=1.5 A[8]=4 I=2 J=3 B=not set");
    assert_eq!(stopped.typed("a[90000]").as_deref(), Some("A[90000]=not set"));
    assert_eq!(stopped.address_of("2/1"), stopped.start_of(3));
}

#[test]
fn wisp_tells_a_list_from_an_atom_and_a_label() {
    let source = "CAR A = 'B, N1 = 3, B = A\nA, TO A IF CAR B = 'A, N2 = N1 + 1";
    let stopped = Stopped::new("wisp", source, "").at(2);
    assert_eq!(stopped.on(2), "B=[B] N2=0 N1=3");
    let label = stopped.run.program.symbols().find("a").unwrap();
    assert_eq!((label.kind, Some(label.address.0)), (NameKind::Label, stopped.start_of(2)));
}

#[test]
fn valgol_shows_a_calls_arguments() {
    let source = ".BEGIN .REAL I; .ARRAY V[0..3];\n.PROCEDURE P(M, N);\nI = V(.N - 1.) + M;\n\
        V[1] = 5; I = 7; P(I, 2) .END";
    let stopped = Stopped::new("valgol2", source, "").at(3);
    assert_eq!(stopped.calls(), ["P(@I = 7, 2)"]);
    assert_eq!(stopped.own(0), "M=@I = 7 N=2 P=undefined");
    assert_eq!(stopped.on(3), "I=7 V[1]=5 N=2 M=@I = 7");
}

#[test]
fn each_open_rule_has_its_own_labels() {
    let source = ".SYNTAX A\nA = .OUT(*1) B .,\nB = .OUT(*2)\n'X' .,\n.END";
    let stopped = Stopped::new("meta2", source, "X").at(4);
    assert_eq!(
        [stopped.own(0), stopped.own(1)],
        ["label 1=- label 2=A02", "label 1=A01 label 2=-"]
    );
    assert_eq!(stopped.address_of("b"), stopped.start_of(3));
}

#[test]
fn every_subscript_leads_back_to_its_element() {
    let table = Subscripts::Table { columns: 3 };
    for subscripts in [Subscripts::FromZero, Subscripts::UpToMinusOne, table] {
        let array = Array { name: "A".into(), first: Address(8), length: 6, subscripts };
        for index in 0..6 {
            let written = array.subscript(index);
            let numbers: Vec<i64> = written.split(',').map(|it| it.parse().unwrap()).collect();
            assert_eq!(array.index_of(&numbers), Some(index), "{written}");
        }
        assert_eq!((array.index_of(&[6]), array.index_of(&[-1, 0])), (None, None));
    }
}

#[test]
fn every_samples_labels_and_routines_can_be_looked_up() {
    for (language, sample) in samples().filter(|(_, sample)| sample.file != "faulty.ac") {
        let program = program(language, sample.text, &Options::default());
        let compilation =
            crate::language::testing::compile(language, sample.text, &Options::default());
        for definition in compilation.definitions.iter().filter(|it| it.kind.is_code()) {
            let found = program.symbols().find(&definition.name.to_lowercase());
            assert!(found.is_some(), "{}: {}", sample.file, definition.name);
        }
    }
}
