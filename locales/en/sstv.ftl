## Photos

sstv-not-a-photo = This is not a JPEG or PNG picture.
sstv-foreign-photo = This file is { $format }, and only JPEG and PNG pictures are read. Save or export it as JPEG. (On an iPhone: Settings > Camera > Formats > Most Compatible.)
sstv-damaged-photo = The picture is damaged or cut off. Copy it from the camera or phone again.
sstv-photo-file-too-large = The picture's file is larger than { $most } MB. Save it at a smaller size.
sstv-photo-too-large = The picture is { $width }×{ $height }, past the limit of { $most } million pixels (fewer with transparency or 16-bit colour) and 65535 a side. Save it at a smaller size.
sstv-pixels = The pixels given do not make a picture of { $width }×{ $height }.

## The overlay

sstv-no-glyph = Character { $place } of the text, “{ $ch }” ({ $code }), is not in the font. Remove it or write it another way.
sstv-text-too-long = The text has { $length } characters, and at most { $most } can go on a picture. Shorten it.
sstv-text-does-not-fit = At a size that can still be read, this mode holds { $lines } lines of { $hanzi } hanzi. Shorten the text, or use fewer line breaks.

## Sending

sstv-rate = A sample rate of { $rate } Hz is out of range. Use { $least } to { $most } Hz.
sstv-unknown-mode = There is no SSTV mode “{ $name }”. The modes are: { $modes }.
sstv-sent = { $mode }, { $width }×{ $height }, { $secs } s.

## Receiving

sstv-no-signal = No SSTV picture was found. Check that the recording holds the warbling tone of a picture, and leave out --mode if you gave it.
sstv-receiving = Receiving { $mode }: { $percent }%
sstv-summary = { $mode }  { $state }
    { $start } to { $end }
    { $percent }% of lines, SNR { $snr } dB
sstv-complete = complete
sstv-cut-short = The picture is incomplete: { $percent }% of its lines were received.
sstv-incomplete = INCOMPLETE
sstv-sheet-format = { $path }: the contact sheet is written as HTML or PDF. Give a name that ends in .html or .pdf.
sstv-kept-as = { $path } exists and was left alone. The picture is saved as { $other }.

## The contact sheet

sstv-sheet-title = SSTV pictures received
sstv-sheet-source = Recording: { $name }
sstv-sheet-count = Pictures: { $count }. Complete: { $complete }.
sstv-sheet-clock = Times count from the start of the recording, as hours:minutes:seconds. A team's sstv_time runs from the start of its task to the end of its first complete picture with the right text.
sstv-sheet-caption = No. { $number }  { $summary }
sstv-sheet-texts = Texts that were set
sstv-sheet-card = Card
sstv-sheet-team = Team
sstv-sheet-text = Text
sstv-sheet-picture = Picture no.
sstv-sheet-right = Text right?
sstv-sheet-judge = Judge
sstv-sheet-other-drill = This key is for a “{ $kind }” drill. Give the folder of the SSTV drill.

## Help

help-encode-sstv = Send a photo, with text over it, as SSTV audio
    Example: baowen encode sstv site.jpg --text "B0TEST 3号安置点" -o picture.wav
help-encode-sstv-image = The photo: JPEG or PNG, any shape
help-encode-sstv-text = Text to lay over the picture, in Chinese or Latin letters
help-encode-sstv-preview = Also save the picture as it is sent (PNG)
help-encode-sstv-ident = A callsign to send in Morse after the picture
help-encode-sstv-mode = robot36 (the quickest in colour), robot72, martin1, martin2, scottie1, scottie2, scottiedx, pd50, pd90, pd120, pd160, pd180, pd240, pd290, wraase120, wraase180, pasokon3, pasokon5, pasokon7, bw8 or bw12
help-encode-sstv-fit = For a photo of another shape: crop fills the frame, pad shows all of it between black bars
help-encode-sstv-place = Where the text goes: top, middle or bottom
help-encode-sstv-vox = Send 0.8 s of tones first, to key a radio by VOX
help-decode-sstv = Receive every SSTV picture in a recording
    The mode, slant and tuning are found from the signal.
    Example: baowen decode sstv morning.wav -o picture.png --sheet pictures.pdf --drill exam
help-decode-sstv-output = Where to save the picture (PNG); further ones become NAME-2.png and so on
help-decode-sstv-mode = Look only for this mode, such as robot36 or martin1
help-decode-sstv-sheet = Also write all the pictures side by side with their times (.html or .pdf)
help-decode-sstv-drill = The drill's folder or key.json, to list the set texts on the sheet
