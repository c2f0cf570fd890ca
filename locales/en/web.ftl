## The command
help-serve =
    Open the practice and judging page in the browser
    It runs offline until you press Ctrl-C.
    For a class exam: baowen serve --lan
help-serve-port = The port; 0 takes any free one (default: 7373, or a free one if that is taken)
help-serve-lan = Let phones and computers on this network in; the judge's part then needs the printed address
help-serve-data = The folder for exams, copies and progress (default: your data folder)
help-serve-no-open = Only print the address; don't open the browser
web-running =
    The page is at the address above. Data is kept in { $path }.
    Leave this window open while you use it. Press Ctrl-C to stop.
web-lan =
    The address above is the judge's: keep it from the pupils. They open { $urls }, or scan an exam's QR code.
    If they can't connect, allow this program through the firewall.
web-no-network = This computer is on no network yet, so pupils can't reach it. Connect it to their Wi-Fi, or open a hotspot.
web-no-browser = The browser could not be opened. Copy the address into it yourself.

## Starting
web-no-data-folder = The system names no data folder for you. Choose one with --data.
web-database = The database { $path } can't be opened: { $detail }. Choose another folder with --data.
web-foreign-database = { $path } is another program's database, and has been left as it is. Choose another folder with --data.
web-newer-database = { $path } was written by a newer baowen (schema { $version }), and has been left as it is. Update baowen, or choose another folder with --data.
web-port = Port { $port } can't be opened: { $detail }. Choose another with --port, or leave that option out.
web-system = The server can't run: { $detail }.

## Any request
web-wrong-host = Open this page by the address that the program printed, and not by another name.
web-wrong-origin = This request came from another site, and was refused.
web-judges-only = Only the judge may do this. Open the address that the program printed: it changes each time the program starts.
web-malformed = The request isn't understood ({ $detail }). Reload the page and try again.
web-missing = That isn't here. It may have been deleted.
web-too-big = The upload is over the limit of { $limit } MB.
web-too-many-files = That is more than { $limit } files. Put the copies in one table, or upload fewer.
web-too-long = The text is over the limit of { $limit } characters.
web-upload-stalled = The upload stopped half-way. Check the network and try again.
web-whole-number = “{ $text }” is not a whole number in the range that is allowed.
web-busy = The program is busy with other people's work. Try again in a moment.
web-fault = The program failed: { $detail }.
web-not-stored = Nothing was saved, because the database failed: { $detail }. Check that the disk isn't full.

## Drills, marking and ranking
web-too-long-to-play = This message lasts over { $limit } minutes, which is too long to play in the page. Make it shorter or faster.
web-one-message = Only one message can be used here. Put it on one line.
web-nothing-keyed = Nothing has been keyed yet.
web-no-key = Give the key first.
web-no-copies = Type or choose at least one copy.
web-no-tables = Type or choose at least one table or log.
web-typed-table = The typed table
web-no-name = Fill in the name.

## Class exams
web-no-such-class = There is no exam with this code. Check it with the judge.
web-locked = Decoding, translating and the marking of keying are off from the start of a class exam until its results are released.
web-time-limit = The time limit must be between one second and { $limit } minutes.
web-phase-order = An exam is started, ended and released, in that order.
web-class-over = This exam has ended, and takes no more pupils.
web-class-full = This exam is full: it takes { $limit } pupils.
web-name-taken = Someone has already joined as { $name }. If you share the name, add your number. If it was you, go back to that browser, or ask the judge to remove the name.
web-not-joined = Join the exam first.
web-not-started = The exam hasn't started yet.
web-no-audio-yet = The audio isn't open to pupils yet.
web-already-in = You have already handed in another copy, and that one counts.
web-not-removed = This pupil has handed in, or has been removed already. To strike out a copy, rule it invalid.
web-no-reason = Give the reason for the correction.
web-score-range = The score must be a whole number from 0 to { $best }.
web-late = The copy arrived { $secs } s after the end. It is invalid unless the judge rules otherwise.
web-unmarked = The judge must mark this copy by hand. { $reason } It reads: { $copy }
