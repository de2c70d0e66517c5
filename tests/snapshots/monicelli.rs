//! The passes of the Monicelli front end.

use expect_test::expect;
use mcc_passes::options::Language::Monicelli;
use mcc_passes::options::Options;

use crate::harness::{changes, changes_with, leaves_alone};

#[test]
fn decode_drops_the_mark_and_unifies_line_ends() {
    changes(
        Monicelli,
        "decode",
        "\u{FEFF}Lei ha clacsonato\r\n1 piu` 2\ra posterdati",
        expect![[r#"
        Lei ha clacsonato
        1 piu` 2
        a posterdati
    "#]],
    );
}

#[test]
fn lex_takes_the_longest_phrase() {
    let input = "voglio l’eta`, Necchi come  se\tfosse -7 # no
minore minore o uguale all'età piu' .5 bitumando: no
a a posterdati, x per 2 a destra; a destra";
    changes(
        Monicelli,
        "lex",
        input,
        expect![[r#"
        1:1     Declare      voglio
        1:8     Article      l’
        1:10    Name         età
        1:14    Comma        ,
        1:16    Type         Necchi
        1:23    Assign       come  se	fosse
        1:38    Integer      -7
        2:1     Name         minore
        2:8     Operator <=  minore o uguale all'
        2:28    Name         età
        2:32    Operator +   piu'
        2:37    Float        .5
        3:1     Name         a
        3:3     Print        a posterdati
        3:15    Comma        ,
        3:17    Name         x
        3:19    Operator *   per
        3:23    Integer      2
        3:25    Direction >> a destra
        3:33    Stray        ;
        3:35    Name         a
        3:37    Name         destra
    "#]],
    );
}

#[test]
fn parse_groups_by_precedence() {
    let input = "Lei ha clacsonato
        1 più 2 per 3 meno 4 a posterdati
        1 per 2 più 3 con scappellamento a destra per 4 minore di 5 a posterdati";
    changes(
        Monicelli,
        "parse",
        input,
        expect![[r#"
            main
              print (1 + (2 * 3)) - 4
              print (((1 * 2) + 3) >> 4) < 5
        "#]],
    );
}

#[test]
fn parse_reads_every_statement() {
    let input = "blinda la supercazzola conte Mascetti f con il n Necchi, p Perozzi o scherziamo?
        Lei ha clacsonato voglio l'x, Necchi come fosse 2. stuzzica mi porga x, che cos'è x? 1: vaffanzum!
        o magari maggiore di 2 ho visto x! o tarapia tapioco avvertite don ulrico e velocità di esecuzione
        e brematura anche, se x, prematurata la supercazzora f con x, 1 o scherziamo";
    changes(
        Monicelli,
        "parse",
        input,
        expect![[r#"
        prototype f(il n: Necchi, p: Perozzi) -> conte Mascetti
        main
          declare l'x: Necchi = 2.0
          do
            read x
            branch on x
            case 1
              return
            case > 2
              assert x
            default
              abort
          while x
          call f(x, 1)
    "#]],
    );
}

#[test]
fn parse_gives_the_original_proposal_the_same_trees() {
    let input = "blinda la supercazzola f con x, y {
            che cos'è x?
            1:
                vaffanzum y per due a destra
            >= y:
                brematurata la supercazzola g con
            tarapia tapioco:
                ho visto x come fosse y più 1!
            e velocità di esecuzione
            vaffanzum brematurata la supercazzola f con y, x
        }
        blinda la supercazzola g {}";
    changes(
        Monicelli,
        "parse",
        input,
        expect![[r#"
        function f(x: Necchi, y: Necchi) -> Necchi
          branch on x
          case 1
            return y >> due
          case >= y
            call g()
          default
            assert x == (y + 1)
          return f(y, x)
        function g()
    "#]],
    );
}

#[test]
fn desugar_articles_drops_them_everywhere() {
    let input = "blinda la supercazzola Necchi f con il n Necchi o scherziamo?
        voglio l'x, Necchi come fosse un n più gli n
        che cos'è la x? dei n: mi porga le x e velocità di esecuzione
        vaffanzum brematurata la supercazzola f con un'x o scherziamo?!";
    changes(
        Monicelli,
        "desugar-articles",
        input,
        expect![[r#"
        function f(n: Necchi) -> Necchi
          declare x: Necchi = n + n
          branch on x
          case n
            read x
          return f(x)
    "#]],
    );
    leaves_alone(Monicelli, "desugar-articles", "Lei ha clacsonato voglio ilx, Necchi come fosse uno");
}

#[test]
fn desugar_branches_writes_the_variable_into_each_test() {
    let input = "Lei ha clacsonato voglio x, Necchi
        che cos'è x? 1: o magari minore di x più 2: o magari meno 3 più 4:
            che cos'è x? 5: x a posterdati e velocità di esecuzione
        o tarapia tapioco: vaffanzum! e velocità di esecuzione";
    changes(
        Monicelli,
        "desugar-branches",
        input,
        expect![[r#"
        main
          declare x: Necchi
          if x == 1
          else if x < (x + 2)
          else if x - (3 + 4)
            if x == 5
              print x
          else
            return
    "#]],
    );
    leaves_alone(
        Monicelli,
        "desugar-branches",
        "Lei ha clacsonato stuzzica e brematura anche, se 1 minore di 0",
    );
}

#[test]
fn resolve_follows_scopes_and_reads_numbers() {
    let input = "blinda la supercazzola x con n Necchi o scherziamo?
        blinda la supercazzola x con x Necchi o scherziamo?
        stuzzica voglio x, Necchi come fosse x più sei voglio sei, Necchi sei più x a posterdati
        e brematura anche, se x meno sei";
    changes(
        Monicelli,
        "resolve",
        input,
        expect![[r#"
        function x(x#0: Necchi)
          do
            declare x#1: Necchi = x#0 + 6
            declare sei#2: Necchi
            print sei#2 + x#1
          while x#0 - 6
    "#]],
    );
    leaves_alone(Monicelli, "resolve", "Lei ha clacsonato 1 più 2 a posterdati");
}

#[test]
fn resolve_hoists_a_variable_that_is_used_after_its_case() {
    let input = "Lei ha clacsonato voglio x, Necchi
        che cos'è x? 1: voglio z, Necchi che cos'è x? 2: voglio y, Necchi come fosse 5
        e velocità di esecuzione e velocità di esecuzione y a posterdati";
    changes(
        Monicelli,
        "resolve",
        input,
        expect![[r#"
        main
          declare x#0: Necchi
          declare y#2: Necchi
          if x#0 == 1
            declare z#1: Necchi
            if x#0 == 2
              assign y#2 = 5
          print y#2
    "#]],
    );
}

#[test]
fn typecheck_writes_out_conversions() {
    let input = "blinda la supercazzola Mascetti f con c Mascetti, m Melandri, p Perozzi o scherziamo?
        c più m a posterdati
        c più 1 a posterdati
        p per p per 2 a posterdati
        c con scappellamento a sinistra per c a posterdati
        c come fosse p
        ho visto c!";
    changes(
        Monicelli,
        "typecheck",
        input,
        expect![[r#"
            public function f(c: i8, m: bool, p: f32) -> i8 {
              print c + (m as i8)
              print c as i64 + 1
              print (p * p) as f64 * 2.0
              print (c as i64 << (c as i64)) as i8
              c = p as i64 as i8
              assert c as bool else "assertion failed: c"
              return 0i8
            }
        "#]],
    );
}

#[test]
fn typecheck_gives_necchi_its_width() {
    let input = "Lei ha clacsonato voglio n, Necchi come fosse 4294967297 vaffanzum n per 1.5!";
    changes(
        Monicelli,
        "typecheck",
        input,
        expect![[r#"
            entry function main() -> i32 {
              let n: i64 = 4294967297
              return (n as f64 * 1.5) as i64 as i32
            }
        "#]],
    );
    let narrow = Options { narrow_necchi: true, ..Options::default() };
    changes_with(
        Monicelli,
        narrow,
        "typecheck",
        input,
        expect![[r#"
            entry function main() -> i32 {
              let n: i32 = 1i32
              return (n as f64 * 1.5) as i32
            }
        "#]],
    );
}
