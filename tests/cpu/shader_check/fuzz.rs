//! Random damage to shaders in parts. `SHADER_FUZZ_ROUNDS=30000` makes it a long run.

use fastrand::Rng;
use vertex_layout::shader::{CheckError, CheckErrorKind, Shader};

use super::parts::{COMMON, SKINNED, Scene, Skinned};

const PIECES: &str = "{ } ( ) [ ] < > , ; : :: @ # #{ \" /* */ // \n \r \u{feff} \u{2028} é 😀 = . ! && || 0 1u \
    struct alias const override var var<uniform> fn import as array Scene Light Time FOG @vertex @if @if(FOG) @elif(A) \
    @else @size(16) @align(32) \n#ifdef \n#if \n#else\n \n#endif\n \n#define \n#import \n#define_import_path";

/// The start of the character that contains the byte at `index`, or the end of the text.
fn char_start(text: &str, index: usize) -> usize {
    (0..=index)
        .rfind(|&index| text.is_char_boundary(index))
        .unwrap()
}

fn damage(rng: &mut Rng, text: &str) -> String {
    let mut text = text.to_owned();
    let pieces: Vec<_> = PIECES.split(' ').collect();
    for _ in 0..rng.usize(..4) {
        let start = char_start(&text, rng.usize(..=text.len()));
        let end = char_start(&text, start + rng.usize(..30));
        match rng.u8(..8) {
            0 => text.truncate(start),
            1 => text.replace_range(start..end, ""),
            2 => text.insert_str(
                char_start(&text, rng.usize(..=text.len())),
                &text.clone()[start..end],
            ),
            3 => text.insert_str(start, rng.choice(&pieces).unwrap()),
            _ => {
                let gap = text[start..]
                    .find([' ', '\n'])
                    .map_or(start, |gap| start + gap);
                text.insert_str(gap, &format!(" {} ", rng.choice(&pieces).unwrap()));
            }
        }
    }
    text
}

fn verdicts(skinned: &str, common: &str, has_defs: bool) -> Vec<Result<(), CheckError>> {
    let shader = match Shader::from_parts(&[("skinned", skinned), ("common", common)]) {
        Ok(shader) if has_defs => shader.with_defs(&["SKINNED", "MAX_LAMPS=2"]),
        Ok(shader) => shader,
        Err(error) => return vec![Err(error)],
    };
    vec![
        shader.check_struct::<Scene>("Scene"),
        shader.check_binding::<Scene>("scene"),
        shader.check_vertex_with_any_lanes::<Skinned>("vertex", &["position"]),
    ]
}

#[test]
fn damage_gives_a_verdict_with_a_real_line_and_never_a_panic() {
    let rounds = std::env::var("SHADER_FUZZ_ROUNDS").map_or(400, |rounds| rounds.parse().unwrap());
    let mut passes = 0;
    let mut errors_with_lines = 0;
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let skinned = damage(&mut rng, SKINNED);
        let common = damage(&mut rng, COMMON);
        let has_defs = rng.u8(..4) > 0;
        let results = verdicts(&skinned, &common, has_defs);
        for error in results.iter().filter_map(|result| result.as_ref().err()) {
            let message = error.to_string();
            assert!(!message.contains("naga failed"), "seed {seed}: {error}");
            let Some(line) = error.line() else {
                assert!(is_about_the_whole_shader(error), "seed {seed}: {error}");
                continue;
            };
            let text = if message.starts_with("common") {
                &common
            } else {
                &skinned
            };
            let text = text.replace("\r\n", "\n");
            let source_line = text.split(['\n', '\r']).nth(line - 1);
            assert!(
                source_line.is_some_and(|it| !it.trim().is_empty()),
                "seed {seed}: {error}"
            );
            errors_with_lines += 1;
        }
        if results.iter().all(Result::is_ok) {
            passes += 1;
        }

        let on_windows = |text: &str| {
            format!(
                "\u{feff}{}",
                text.replace("\r\n", "\n").replace('\n', "\r\n")
            )
        };
        assert_eq!(
            verdicts(&on_windows(&skinned), &on_windows(&common), has_defs),
            results,
            "seed {seed}"
        );
        if let Ok(whole) = Shader::parse_wgsl("common", &common) {
            let kind = |shader: Shader| {
                shader
                    .check_struct::<Scene>("Light")
                    .map_err(|error| error.kind())
            };
            assert_eq!(
                kind(Shader::from_parts(&[("common", &common)]).unwrap()),
                kind(whole),
                "seed {seed}"
            );
        }
    }
    assert!(passes > rounds / 50, "{passes}");
    assert!(errors_with_lines > rounds / 2, "{errors_with_lines}");
}

/// Only these errors have no line.
fn is_about_the_whole_shader(error: &CheckError) -> bool {
    error.kind() == CheckErrorKind::NotFound || error.to_string().contains("a C-like preprocessor")
}
