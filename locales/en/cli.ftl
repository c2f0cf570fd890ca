help = Make, send, receive and grade the messages of amateur-radio emergency drills.
    New here? Run `baowen demo` to see it all, or `baowen serve` to work in the browser.
    `baowen COMMAND --help` explains a command.
help-encode = Turn text or a picture into audio
help-decode = Read a recording, or listen to the sound card
help-play = Play a recording through the sound card
help-devices = List the sound devices
help-completions = Print the script that lets a shell complete baowen's commands
help-completions-shell = The shell

help-flag-help = Show this help
help-flag-version = Show the version
help-flag-lang = The language of messages and papers, zh or en; otherwise the system's
help-flag-json = Print the result as one JSON document
help-flag-force = Replace output files that exist (never a key or an input)
help-flag-text = The text to send; put it in quotes if it has spaces
help-flag-file = Take the text from this file, in any encoding; - is standard input
help-flag-output = The audio file to write
help-flag-rate = Samples a second, 6000 to 192000
help-flag-play = Play through the sound card
help-flag-device = The sound device: any part of its name in `baowen devices`
help-flag-audio = The recording: WAV, FLAC, MP3, Ogg, M4A or a video
help-flag-listen = Listen to the sound card until Ctrl-C
help-flag-record = While listening, keep the audio in this file
help-flag-seconds = Stop listening after this many seconds

cli-usage = Usage:
cli-commands = Commands
cli-arguments = Arguments
cli-options = Options
cli-common-options = Options of every command
cli-help-values = { $help } [{ $values }]
cli-help-default = { $help } [default: { $value }]

cli-error = error:{" "}
cli-warning = warning:{" "}
cli-wrote = Wrote { $path }
cli-stdout = The result can't be written ({ $detail }). Send it somewhere with room.
cli-bug = baowen met a fault of its own; your files are unchanged. Please report it with the command and this text: { $detail }
cli-press-enter = Press Enter to close this window.

cli-no-command = Say what to do.

    { $help }
cli-see-help = { $what }
    Add --help to see how the command is used.
cli-suggestion = { $what } Did you mean { $suggestion }?
cli-needs-value = { $argument } needs a value.
cli-not-one-of = "{ $value }" is not a value of { $argument }. Choose from { $values }.
cli-not-number = { $argument } takes a number, with no unit, not "{ $value }".
cli-not-whole-number = { $argument } takes a whole number in its range, not "{ $value }".
cli-bad-value = "{ $value }" is not a value of { $argument } ({ $detail }).
cli-unknown-flag = This command has no option { $argument }.
cli-extra-argument = "{ $argument }" is one argument too many. Put a text or a path with spaces in quotes.
cli-unknown-command = There is no command "{ $command }".
cli-needs-command = Say which: { $commands }.
cli-missing = Missing: { $argument }.
cli-twice = { $argument } is given twice.
cli-conflict = { $argument } can't be used with { $other }.
cli-not-unicode = An argument is not valid Unicode. Put the text in a file and use --file.
cli-wrong-call = The arguments don't fit this command: { $argument }
cli-no-audio-out = Say where the audio goes: -o F.wav, --play or both.
cli-not-png = { $path }: pictures are written as PNG. Give a name that ends in .png.
cli-not-wav = { $path }: audio is written as WAV. End the name in .wav.

cli-no-devices = There is no sound device. Plug one in, or use audio files.
cli-outputs = To play (* is the default):
cli-inputs = To listen (* is the default):
cli-listening = Listening. Press Ctrl-C to stop.
cli-unplugged = The sound device stopped. All that was received until then is kept.
cli-dropouts = The sound card dropped audio { $count } time(s), so something may be missing. Close other programs and try again.
cli-too-loud = The input was overloaded. Turn the radio or the recording level down.
cli-too-quiet = The input was silent. Check the cable, the device and the system's microphone permission.
