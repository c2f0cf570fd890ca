## Errors and warnings

drill-range = { $flag } must be from { $min } to { $max } for this drill.
drill-fixed = The rules fix { $flag } at { $value } for this drill. Leave it out.
drill-team = The team name "{ $name }" is empty, longer than 30 characters or given twice. Correct the list of teams.
drill-team-count = These teams need { $needed } messages, not { $messages }. Leave out --count.
drill-too-few-different = Only { $found } different, equally hard messages of this length were found. Make them longer, or ask for fewer.
drill-no-own = There is no message. Write one on each line.
drill-too-few-own = There are { $found } messages, and { $needed } are needed. Write more, one on each line, or ask for fewer.
drill-line = line { $line }: { $cause }
drill-too-much-audio = The audio would pass the limit of { $hours } hours. Ask for fewer or shorter messages, or send faster.
drill-no-such-message = This drill has no message { $number }.
drill-folder-in-use = { $path } already holds a drill. Choose another folder, or add --force to replace it; its key is then kept under another name.
drill-no-randomness = The system gave no random number ({ $detail }). Give a --seed that nobody can guess.
drill-too-many-own = There are more than { $max } messages. Split the file.
drill-too-long = The message has a length of { $length }, and the limit is { $max }. Shorten it, or split it over several lines.
drill-nothing-to-mark = The line has only punctuation. Delete it.
drill-groups-left-over = The { $total } groups don't divide into messages of { $length }. Check for a title or a missing group, or put each message on one line.
drill-callsign-twice = { $callsign } is there twice, and could score only once. Delete one.
drill-camp-count = The camp event needs 20 callsigns, and there are { $found }.
drill-not-confirmation = "{ $text }" is not six letters and digits. Correct it; team names go in --teams.
drill-title-skipped = Taken as a title, and not sent: { $title }
drill-unused-own = Only the first { $used } of the { $found } messages are used.
drill-repeated-own = The message on line { $line } is the same as an earlier one.
drill-unequal = The messages are not equally long, so a draw is not fair: line { $short } has a length of { $least }, and line { $long } of { $most }. If a line is a title, begin it with #.
drill-not-twenty = Each sheet has { $found } groups; the rules' sheet has 20.
drill-unequal-time = The messages take from { $least } to { $most } s to key, more than 5% apart, so a draw is not fair.
drill-missing-bands = Each team needs three messages, one for each band, so the last team lacks some. Use --teams.
drill-outside-passband = The tones lie outside a receiver's 300 to 2700 Hz, and are filtered away. Change --freq, or add --link direct.
drill-not-received = Message { $number } can't be received: our decoder found no signal in it. Raise --snr, or choose an easier level.
drill-received-with-errors = Message { $number } can't be received whole: our decoder made { $errors } error(s) in { $total } characters. Raise --snr, or choose an easier level.

## The command

help-drill = Make an exam: key, printable papers and audio
    Examples:
    {"  "}baowen drill cp16 --count 6 -o exam
    {"  "}baowen drill cw --code pinyin --level normal --verify -o exam
help-drill-sheet = 20-group walkie-talkie sheets, in pairs, with spoken audio
help-drill-cp16 = Emergency messages in CP16 dot-matrix Chinese
help-drill-cw = Emergency messages in Chinese over Morse
help-drill-sstv = A text to overlay for each team, with task cards and reference transmissions
help-drill-callsigns = Callsigns to catch, by voice and in Morse
help-drill-confirm = The monitor's confirmation strings, for each team and band
help-drill-output = The folder to write
help-drill-seed = The same seed and options give the same exam; otherwise nobody can guess it
help-drill-count = The number of messages, up to 999 [default: 4]
help-drill-sheet-count = The number of sheets, two for each pair, up to 999 [default: 2]
help-drill-callsigns-count = The number of rounds, up to 999 [default: 1]
help-drill-confirm-count = The number of strings, three for each team; --teams is simpler [default: 12]
help-drill-cp16-length = Characters a message, with punctuation, 8 to 500 [default: 50]
help-drill-cw-length = Characters a message, with punctuation, 8 to 500 [default: 30]
help-drill-sstv-length = Characters a text, 8 to 40; otherwise a short caption
help-drill-sheet-length = Groups a sheet, up to 200 [default: 20]
help-drill-callsigns-length = Callsigns a round, up to 100 [default: 20]
help-drill-confirm-length = Characters a string; the rules fix it at 6
help-drill-file = Your own messages, one on each line, in any encoding
help-drill-verify = Decode every message, and warn of any that can't be received
help-drill-teams = The teams' names with commas between, or how many there are
help-drill-picture = Your own photo under each text; otherwise a test card
help-drill-camp = The camp event: 10 callsigns by voice and 10 in Morse, in turn, each twice
help-drill-callsigns-wpm = The middle Morse speed, in words a minute [default: 20]
drill-key-kept = The key that was there is now { $path }.
drill-verified = Our decoder received all { $count } message(s) without an error.
drill-written = Wrote { $count } message(s) to { $path }:
    {"  "}receive.pdf  blank papers, for those who copy
    {"  "}send.pdf     the senders' cards
    {"  "}audio/       a recording of each message
    {"  "}answers.pdf  judges only
    {"  "}key.json     judges only
    To mark the copies: baowen grade "{ $path }" COPIES

## The papers

form-event-sheet = Walkie-talkie communication
form-event-cp16 = Receiving CP16 dot-matrix Chinese
form-event-cw = Chinese messages over CW
form-event-sstv = Sending a picture by SSTV
form-event-callsigns = Callsign catching
form-event-camp = Emergency camp: copying callsigns
form-event-confirm = Contacts with the monitor station
form-send-title = Message to send
form-receive-title = Message copied
form-answers-title = Answers (judges only)
form-task-title = Task card
form-catch-title = Record of callsigns
form-record-title = Record of contacts
form-log-title = Control station's log
form-monitor-title = Monitor's list
form-number = Number
form-count = Count
form-team = Team
form-name = Name
form-class = Class
form-sex = Sex
form-bib = Bib
form-card = Card
form-date = Date
form-time = Time
form-contact = Contact details
form-own-call = Own callsign
form-their-call = Their callsign
form-their-name = Their name
form-frequency = Frequency
form-mode = Mode
form-audio = Audio
form-place = No.
form-callsign = Callsign
form-first-heard = First heard at
form-voice = Voice
form-cw = CW
form-band = Band
form-confirmation = Confirmation
form-spelt = Spoken as
form-operator = Operator's callsign
form-captain = Captain's signature
form-judge = Judge
form-for-judge = For the judge
form-correct = Correct
form-score = Score
form-started = Started
form-ended = Ended
form-time-used = Time used
form-complete = Complete
form-text-received = Text on the picture
form-settings-cp16 = { $speed } character(s) a second; lowest carrier { $freq } Hz, spacing { $spacing } Hz; scan { $scan }; font { $font }.
form-settings-cw = Code: { $code }{ $digits ->
        [short] , with short digits.
       *[long] .
    }
form-settings-sstv = Mode: { $mode }.
form-send-sheet = Read across, row by row. Spell letters and digits in the phonetic alphabet, and give both callsigns before and after. A slashed 0 is a zero.
form-send-cp16 = Play { $audio } into the transmitter, with its speech processor off.
form-send-cw = Key by hand, row by row, with no machine aid. Any box under a character is for its code.
form-task-text = Put this text on the picture
form-task-steps = When the judge says start, take a photo on the spot, add the text, and send the picture once, blind, by FM on the given frequency. The clock stops when it has been sent whole. The shortest time wins.
form-monitor-note = Answer a team's call with its name and its string for that band, spoken twice. Each row's number is its audio file.
form-receive-sheet = One group in each cell, read across. Leave the cell empty for a group that you missed. Put a slash through every zero.
form-receive-characters = Fill the cells in order, read across. Write ? for a character that you missed.
form-receive-cw = Write the code in the lower box and its character above. Only the characters are marked. Write ? for one that you missed.
form-record-note = Write down the six characters that the monitor gives on each band. Put a slash through every zero.
form-scoring-sheet = { $points } points for each group that is right and in its own cell. A wrong callsign for the other station voids the result.
form-scoring-characters = One mark for each correct character. Punctuation is not counted.
form-scoring-catching = { $voice } points for a voice callsign, { $cw } for one in Morse. Each scores once, and only without any error.
form-scoring-camp = { $points } points for each callsign without any error.
form-answers-seed = { $count } message(s), from seed { $seed }.
form-answers-snr = Noise is added to the audio: SNR { $snr } dB in 2500 Hz.
form-answer-sheet = No. { $number }   from { $from } to { $to }
form-answer-characters = No. { $number }   { $marks } marks   audio { $time }
form-answer-callsigns = No. { $number }   audio { $time }
form-answer-picture = No. { $number }   { $team }
