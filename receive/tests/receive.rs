//! Every receiver answers in the same way.

use baowen_cw::Code;
use baowen_key::Kind;
use baowen_lang::{Explain, Lang};
use baowen_receive::{Error, Listener, Mode, Options, read_transcript, receive};
use baowen_signal::{Audio, Source};

const RATE_HZ: u32 = 8000;
const TEXT: &str = "急需饮用水";
const MODES: [Mode; 3] = [Mode::Cp16, Mode::Cw, Mode::Sstv];

fn morse(text: &str) -> Audio {
    let mut options = baowen_cw::EncodeOptions::default();
    options.rate_hz = RATE_HZ;
    Audio::collect(baowen_cw::encode(text, &options).unwrap()).unwrap()
}

/// A second of silence, a transmission, and three more seconds.
fn sent(mode: Mode) -> Audio {
    let audio = match mode {
        Mode::Cp16 => {
            let mut options = baowen_cp16::EncodeOptions::default();
            options.rate_hz = RATE_HZ;
            Audio::collect(baowen_cp16::encode(TEXT, &options).unwrap()).unwrap()
        }
        Mode::Cw => morse(TEXT),
        _ => {
            let mut options = baowen_sstv::EncodeOptions::default();
            options.rate_hz = RATE_HZ;
            let picture = baowen_sstv::Picture::test_card(1);
            Audio::collect(baowen_sstv::encode(&picture, &options).unwrap()).unwrap()
        }
    };
    let silence = |secs: usize| vec![0.0; secs * RATE_HZ as usize];
    Audio::new(RATE_HZ, [silence(1), audio.samples, silence(3)].concat())
}

/// Audio that ends in an error.
struct Damaged<S>(S);

impl<S: Source> Source for Damaged<S> {
    fn rate_hz(&self) -> u32 {
        self.0.rate_hz()
    }

    fn read(&mut self, block: &mut Vec<f32>) -> Result<bool, baowen_signal::Error> {
        let damage = || baowen_signal::AudioReader::from_bytes(b"no audio".to_vec()).err().unwrap();
        if self.0.read(block)? { Ok(true) } else { Err(damage()) }
    }
}

#[test]
fn what_was_heard_before_a_read_error_is_kept_with_its_times() {
    for mode in MODES {
        let audio = sent(mode);
        let reception = receive(Damaged(audio.source()), &[mode], &Options::default()).unwrap();
        assert!(matches!(reception.error, Some(Error::Audio(_))), "{mode:?}");
        let [heard] = &reception.heard[..] else { panic!("{mode:?}: {:?}", reception.heard.len()) };
        assert_eq!(heard.text.as_deref(), Mode::TEXT.contains(&mode).then_some(TEXT));
        assert!(heard.mode == mode && heard.is_sure && heard.doubtful == 0, "{mode:?}");
        let (start_secs, end_secs) = (heard.start_secs, heard.end_secs);
        assert!((0.9..1.6).contains(&start_secs), "{mode:?} starts at {start_secs}");
        assert!((2.9..3.7).contains(&(audio.secs() - end_secs)), "{mode:?} ends at {end_secs}");
        assert_eq!(reception.waterfall().is_some(), mode == Mode::Cp16);
    }
}

#[test]
fn each_receiver_says_why_it_heard_nothing() {
    let silence = Audio::new(RATE_HZ, vec![0.0; 16_000]);
    for (mode, id) in MODES.into_iter().zip(["cp16-no-signal", "cw-no-signal", "sstv-no-signal"]) {
        let reception = receive(silence.source(), &[mode], &Options::default()).unwrap();
        let error = reception.error.unwrap();
        assert!(reception.heard.is_empty() && matches!(error, Error::NoSignal(_)));
        assert_eq!((error.explain().id(), error.is_wrong_call()), (id, false));
        assert!(Listener::new(100, &[mode], &Options::default()).err().unwrap().is_wrong_call());
    }
}

#[test]
fn listening_live_ends_as_reading_the_recording_does() {
    for mode in MODES {
        let audio = sent(mode);
        let mut listener = Listener::new(RATE_HZ, &[mode], &Options::default()).unwrap();
        let (early, late) = audio.samples.split_at(audio.samples.len() / 2);
        listener.push(early);
        let so_far = listener.so_far(Lang::En);
        assert!(
            so_far.starts_with(if mode == Mode::Sstv { "Receiving" } else { "急" }),
            "{so_far}"
        );
        late.chunks(999).for_each(|block| listener.push(block));
        let json = |reception: baowen_receive::Reception| serde_json::json!(reception.heard);
        let read = receive(audio.source(), &[mode], &Options::default()).unwrap();
        assert_eq!(json(listener.finish(None)), json(read));
    }
}

#[test]
fn half_a_picture_is_not_sure() {
    let mut audio = sent(Mode::Sstv);
    audio.samples.truncate(audio.samples.len() / 2);
    let heard = &receive(audio.source(), &[Mode::Sstv], &Options::default()).unwrap().heard[0];
    assert!(!heard.is_sure && heard.notes[0].id() == "sstv-cut-short");
}

#[test]
fn plain_morse_shows_the_error_sign_and_is_marked_without_it() {
    let keyed = "CQ TEX <HH> TEST";
    for (code, shown) in [(Some(Code::Plain), keyed), (None, "CQ TEST")] {
        let mut options = Options::default();
        options.cw.code = code;
        let heard = &receive(morse(keyed).source(), &[Mode::Cw], &options).unwrap().heard[0];
        assert_eq!((heard.text.as_deref(), &*heard.message), (Some(shown), "CQ TEST"));
        assert_eq!(heard.notes.iter().any(|note| note.id() == "cw-withdrawn"), code.is_none());
        assert_eq!(read_transcript(keyed, code).unwrap().text, shown);
    }
}

#[test]
fn every_receiver_that_a_kind_names_exists() {
    for &kind in Kind::ALL {
        assert_eq!(Mode::of(kind).is_some(), kind.rule_and_receiver().1.is_some(), "{kind:?}");
    }
}
