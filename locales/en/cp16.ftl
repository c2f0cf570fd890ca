## Sending

cp16-empty = There is no text to send.
cp16-too-many-chars = The text has { $count } characters, and one CP16 message holds at most { $limit }. Split it.
cp16-too-long = At this speed the audio would last more than { $hours } hours. Shorten the text or raise the speed.
cp16-unsendable = The font { $font } has no glyph for { $chars }. Change the text, or choose another font.
cp16-char-at = "{ $char }" ({ $code }) at character { $place }
cp16-more-chars = and { $count } more
cp16-bad-speed = The speed must be from { $low } to { $high } characters a second.
cp16-bad-spacing = The spacing must be from { $low } to { $high } Hz.
cp16-bad-freq = At this sample rate all 16 carriers must lie between { $low } and { $high } Hz. Change the frequency or the spacing.
cp16-bad-rate = A sample rate of { $rate } Hz can't be used: it must be from { $low } to { $high } Hz.
cp16-unknown-scan = There is no scan "{ $name }". Choose up, down or columns.
cp16-unknown-font = "{ $name }" is neither a file nor a built-in font ({ $fonts }).
cp16-blurred = At { $speed } characters a second with carriers { $spacing } Hz apart, the glyphs blur on a waterfall and are hard to read by eye. They are sharp at a speed of { $sharp } or less.
cp16-illegible = At { $speed } characters a second with carriers { $spacing } Hz apart, nobody can read the glyphs on a waterfall. For reading by eye, use a speed of { $sharp } or less, or a wider spacing.
cp16-outside-ssb = The carriers lie from { $low } to { $high } Hz, and an SSB radio passes only about 300 to 2700 Hz.
cp16-outside-search = baowen decode cp16 will not find this signal: it searches 0.5 to 6 characters a second, spacings of 10 to 30 Hz, and up to 4000 Hz.

## Receiving

cp16-no-signal = Found no CP16 signal. Check that this is the right recording and that the signal is at least a few characters long.
cp16-unsure = The signal at { $freq } Hz does not fit any font well (nearest: { $font }), so its reading is unsure. Check it against the --waterfall picture, or give the sender's font with --font.
cp16-unreadable = { $count ->
        [one] One character of the signal at { $freq } Hz can't be read, and is shown as □.
       *[other] { $count } characters of the signal at { $freq } Hz can't be read, and are shown as □.
    }
cp16-doubtful = Doubtful in the signal at { $freq } Hz ({ $count } in all): { $chars }. --json lists other readings.
cp16-doubtful-char = "{ $char }" at character { $place }
cp16-mirrored = The signal at { $freq } Hz is mirrored, and was read so. The radio is probably on the wrong sideband.
cp16-backwards = The signal at { $freq } Hz was sent last character first, and is shown in reading order.

## Help

help-encode-cp16 = Send text as CP16, dot-matrix characters on a waterfall
    Examples:
      baowen encode cp16 "道路中断急需帐篷" -o message.wav
      baowen encode cp16 --file message.txt --font song --scan down -o message.wav
help-encode-cp16-speed = Characters a second; 1 is sharp on a waterfall, 2 is marginal [default: 1]
help-encode-cp16-freq = The lowest of the 16 carriers, in Hz [default: 1000]
help-encode-cp16-spacing = From one carrier to the next, in Hz [default: 17]
help-encode-cp16-scan = up: rows from the bottom, for a waterfall whose newest line is at the top; down: rows from the top; columns: from the left [default: up]
help-encode-cp16-font = unifont, song, fangsong, ming, or your own HZK16, BDF or .hex file [default: unifont]
help-decode-cp16 = Read CP16 from audio, finding its frequency, speed, scan and font
    Prints a line for each signal, lowest frequency first. □ stands for a character that can't be read.
    Examples:
      baowen decode cp16 recording.m4a --waterfall picture.png
      baowen decode cp16 --listen
help-decode-cp16-waterfall = Write the waterfall, with each character's reading beside it; written even if no signal is found
help-decode-cp16-font = The sender's font: unifont, song, fangsong, ming, or an HZK16, BDF or .hex file [default: the built-in font that fits best]
