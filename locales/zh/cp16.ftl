## Sending

cp16-empty = 没有可发送的文字。
cp16-too-many-chars = 文字共 { $count } 个字符，一份 CP16 报文最多 { $limit } 个。请分开发送。
cp16-too-long = 按这个速度，音频将超过 { $hours } 小时。请缩短文字或提高速度。
cp16-unsendable = 字库 { $font } 中没有{ $chars }。请修改文字，或换一个字库。
cp16-char-at = 第 { $place } 个字符“{ $char }”（{ $code }）
cp16-more-chars = 以及另外 { $count } 个字符
cp16-bad-speed = 速度必须在每秒 { $low } 到 { $high } 字之间。
cp16-bad-spacing = 载波间隔必须在 { $low } 到 { $high } Hz 之间。
cp16-bad-freq = 在这个采样率下，16 个载波都必须在 { $low } 到 { $high } Hz 之间。请调整频率或载波间隔。
cp16-bad-rate = 不能使用 { $rate } Hz 的采样率，采样率必须在 { $low } 到 { $high } Hz 之间。
cp16-unknown-scan = 没有“{ $name }”这种扫描方式。请选择 up、down 或 columns。
cp16-unknown-font = “{ $name }”既不是文件，也不是内置字库（{ $fonts }）。
cp16-blurred = 速度为每秒 { $speed } 字、载波间隔为 { $spacing } Hz 时，瀑布图上的字形会模糊，肉眼难以辨认。速度不超过 { $sharp } 时字形清晰。
cp16-illegible = 速度为每秒 { $speed } 字、载波间隔为 { $spacing } Hz 时，瀑布图上的字肉眼无法辨认。供人工抄收时，请把速度降到 { $sharp } 以下，或加大载波间隔。
cp16-outside-ssb = 载波位于 { $low } 到 { $high } Hz，而单边带电台只能通过约 300 到 2700 Hz。
cp16-outside-search = baowen decode cp16 将找不到这个信号：它只搜索每秒 0.5 到 6 字、载波间隔 10 到 30 Hz、频率 4000 Hz 以下的信号。

## Receiving

cp16-no-signal = 没有找到 CP16 信号。请确认录音文件无误，且信号至少有几个字长。
cp16-unsure = { $freq } Hz 的信号与各字库都不太吻合（最接近的是 { $font }），识别结果没有把握。请对照 --waterfall 生成的瀑布图核对，或用 --font 指定发送方的字库。
cp16-unreadable = { $freq } Hz 的信号有 { $count } 个字无法辨认，以 □ 表示。
cp16-doubtful = { $freq } Hz 的信号有 { $count } 个字不太确定：{ $chars }。加 --json 可查看其他候选字。
cp16-doubtful-char = 第 { $place } 个字“{ $char }”
cp16-mirrored = { $freq } Hz 的信号频谱是反的，已按镜像识别。电台的边带可能选错了。
cp16-backwards = { $freq } Hz 的信号是从最后一个字倒着发的，已按阅读顺序显示。

## Help

help-encode-cp16 = 把文字编成 CP16，即瀑布图上的点阵汉字
    示例：
      baowen encode cp16 "道路中断急需帐篷" -o 报文.wav
      baowen encode cp16 --file 报文.txt --font song --scan down -o 报文.wav
help-encode-cp16-speed = 每秒字数；1 在瀑布图上清晰，2 勉强可辨 [默认：1]
help-encode-cp16-freq = 16 个载波中最低的频率（Hz）[默认：1000]
help-encode-cp16-spacing = 相邻载波的间隔（Hz）[默认：17]
help-encode-cp16-scan = up：自下而上逐行，适合最新一行在顶部的瀑布图；down：自上而下逐行；columns：自左向右逐列 [默认：up]
help-encode-cp16-font = unifont、song（宋体）、fangsong（仿宋）、ming（明体），或自备的 HZK16、BDF、.hex 文件 [默认：unifont]
help-decode-cp16 = 从音频中识别 CP16，自动找出频率、速度、扫描方式和字库
    每个信号输出一行，频率低的在前。无法辨认的字以 □ 表示。
    示例：
      baowen decode cp16 录音.m4a --waterfall 瀑布图.png
      baowen decode cp16 --listen
help-decode-cp16-waterfall = 保存瀑布图，每个字旁标出识别结果；没有找到信号时也会保存
help-decode-cp16-font = 发送方的字库：unifont、song、fangsong、ming，或 HZK16、BDF、.hex 文件 [默认：最吻合的内置字库]
