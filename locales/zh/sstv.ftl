## Photos

sstv-not-a-photo = 这不是 JPEG 或 PNG 图片。
sstv-foreign-photo = 这个文件是 { $format } 格式，只能读取 JPEG 和 PNG 图片。请另存或导出为 JPEG。（iPhone 可在“设置 > 相机 > 格式”中选“兼容性最佳”。）
sstv-damaged-photo = 图片已损坏或不完整。请从相机或手机重新拷贝。
sstv-photo-file-too-large = 图片文件超过 { $most } MB。请缩小后再试。
sstv-photo-too-large = 图片尺寸为 { $width }×{ $height }，超过上限：{ $most } 百万像素（带透明通道或 16 位色时更少），每边 65535。请缩小后再试。
sstv-pixels = 所给像素构不成 { $width }×{ $height } 的图片。

## The overlay

sstv-no-glyph = 文字的第 { $place } 个字符“{ $ch }”（{ $code }）不在字体中。请删去或换一种写法。
sstv-text-too-long = 文字有 { $length } 个字符，一幅图上最多 { $most } 个。请缩短。
sstv-text-does-not-fit = 要保证看得清，这种模式最多容纳 { $lines } 行、每行 { $hanzi } 个汉字。请缩短文字或减少换行。

## Sending

sstv-rate = 采样率 { $rate } Hz 超出范围。请使用 { $least } 至 { $most } Hz。
sstv-unknown-mode = 没有“{ $name }”这种 SSTV 模式。可用的模式：{ $modes }。
sstv-sent = { $mode }，{ $width }×{ $height }，{ $secs } 秒。

## Receiving

sstv-no-signal = 没有找到 SSTV 图像。请确认录音里有图像信号的颤音；如果指定了 --mode，请去掉再试。
sstv-receiving = 正在接收 { $mode }：{ $percent }%
sstv-summary = { $mode }  { $state }
    { $start } 至 { $end }
    收到 { $percent }% 的行，信噪比 { $snr } dB
sstv-complete = 完整
sstv-cut-short = 图片不完整，只收到 { $percent }% 的行。
sstv-incomplete = 【不完整】
sstv-sheet-format = { $path }：图像一览表保存为 HTML 或 PDF。请使用以 .html 或 .pdf 结尾的文件名。
sstv-kept-as = { $path } 已存在，未作改动。图像已另存为 { $other }。

## The contact sheet

sstv-sheet-title = SSTV 图像接收一览表
sstv-sheet-source = 录音：{ $name }
sstv-sheet-count = 共 { $count } 幅图像，其中 { $complete } 幅完整。
sstv-sheet-clock = 时间从录音开头算起，格式为 时:分:秒。各队的 sstv_time 从开始作业算起，到第一幅文字正确的完整图像发送完毕为止。
sstv-sheet-caption = 第 { $number } 幅  { $summary }
sstv-sheet-texts = 指定的文字
sstv-sheet-card = 任务卡编号
sstv-sheet-team = 队名
sstv-sheet-text = 文字
sstv-sheet-picture = 图像序号
sstv-sheet-right = 文字是否正确
sstv-sheet-judge = 裁判员
sstv-sheet-other-drill = 这份答案属于“{ $kind }”课目。请指定 SSTV 课目的文件夹。

## Help

help-encode-sstv = 给照片叠加文字，生成 SSTV 音频
    示例：baowen encode sstv 现场.jpg --text "B0TEST 3号安置点" -o 图像.wav
help-encode-sstv-image = 照片：JPEG 或 PNG，长宽比不限
help-encode-sstv-text = 叠加在图像上的文字，中英文均可
help-encode-sstv-preview = 同时保存实际发送的画面（PNG）
help-encode-sstv-ident = 图像发完后用莫尔斯电码拍发的呼号
help-encode-sstv-mode = robot36（最快的彩色模式）、robot72、martin1、martin2、scottie1、scottie2、scottiedx、pd50、pd90、pd120、pd160、pd180、pd240、pd290、wraase120、wraase180、pasokon3、pasokon5、pasokon7、bw8 或 bw12
help-encode-sstv-fit = 照片长宽比不符时：crop 裁剪后填满画面，pad 保留全图并加黑边
help-encode-sstv-place = 文字位置：top（上）、middle（中）或 bottom（下）
help-encode-sstv-vox = 先发 0.8 秒引导音，用于声控（VOX）启动发射
help-decode-sstv = 接收录音中的全部 SSTV 图像
    自动识别模式，自动校正倾斜和频偏。
    示例：baowen decode sstv 上午.wav -o 图像.png --sheet 一览表.pdf --drill 试题
help-decode-sstv-output = 图像的保存位置（PNG）；后续图像依次存为 名称-2.png 等
help-decode-sstv-mode = 只查找这种模式，如 robot36、martin1
help-decode-sstv-sheet = 同时生成一览表，并排列出全部图像及其时间（.html 或 .pdf）
help-decode-sstv-drill = 试题文件夹或 key.json，用于在一览表中列出指定的文字
