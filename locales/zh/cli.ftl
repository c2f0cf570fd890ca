help = 业余无线电应急演练报文的出题、发送、接收和评分。
    第一次用？运行 `baowen demo` 看完整演示，或运行 `baowen serve` 在浏览器里操作。
    `baowen 命令 --help` 显示该命令的用法。
help-encode = 把文字或图片变成音频
help-decode = 解读录音，或从声卡实时接收
help-play = 用声卡播放录音
help-devices = 列出声音设备
help-completions = 输出命令行自动补全脚本
help-completions-shell = 所用的命令行程序

help-flag-help = 显示这份帮助
help-flag-version = 显示版本
help-flag-lang = 提示和试卷的语言，zh 或 en；不写则跟随系统
help-flag-json = 把结果输出为一份 JSON
help-flag-force = 覆盖已有的输出文件（答案和输入文件决不覆盖）
help-flag-text = 要发送的文字；含空格时请加引号
help-flag-file = 从这个文件读取文字，编码不限；- 表示标准输入
help-flag-output = 要写出的音频文件
help-flag-rate = 采样率，6000 至 192000
help-flag-play = 用声卡播放
help-flag-device = 声音设备：`baowen devices` 所列名字的任意一部分
help-flag-audio = 录音：WAV、FLAC、MP3、Ogg、M4A 或视频
help-flag-listen = 从声卡实时接收，按 Ctrl-C 结束
help-flag-record = 实时接收时把音频存入这个文件
help-flag-seconds = 实时接收这么多秒后结束

cli-usage = 用法：
cli-commands = 命令
cli-arguments = 参数
cli-options = 选项
cli-common-options = 通用选项
cli-help-values = { $help }（可选：{ $values }）
cli-help-default = { $help }（默认：{ $value }）

cli-error = 错误：
cli-warning = 注意：
cli-wrote = 已写入 { $path }
cli-stdout = 无法输出结果（{ $detail }）。请输出到有空间的位置。
cli-bug = baowen 自身出了故障，你的文件没有改动。请把所用命令连同这段文字报告给我们：{ $detail }
cli-press-enter = 按回车键关闭窗口。

cli-no-command = 请说明要做什么。

    { $help }
cli-see-help = { $what }
    加上 --help 可以查看命令的用法。
cli-suggestion = { $what }是不是想写 { $suggestion }？
cli-needs-value = { $argument } 后面需要一个值。
cli-not-one-of = “{ $value }”不是 { $argument } 的有效值。可选：{ $values }。
cli-not-number = { $argument } 需要一个不带单位的数，而不是“{ $value }”。
cli-not-whole-number = { $argument } 需要一个范围内的整数，而不是“{ $value }”。
cli-bad-value = “{ $value }”不是 { $argument } 的有效值（{ $detail }）。
cli-unknown-flag = 这个命令没有 { $argument } 选项。
cli-extra-argument = 多出了参数“{ $argument }”。含空格的文字或路径请加英文引号。
cli-unknown-command = 没有“{ $command }”这个命令。
cli-needs-command = 请指明是哪一种：{ $commands }。
cli-missing = 缺少：{ $argument }。
cli-twice = { $argument } 写了两次。
cli-conflict = { $argument } 不能和 { $other } 同时使用。
cli-not-unicode = 有一个参数不是有效的 Unicode。请把文字存入文件，再用 --file。
cli-wrong-call = 参数与这个命令不符：{ $argument }
cli-no-audio-out = 请说明音频的去向：-o 文件.wav、--play，或两者都用。
cli-not-png = { $path }：图片保存为 PNG 格式。请使用以 .png 结尾的文件名。
cli-not-wav = { $path }：音频以 WAV 格式写出，文件名请以 .wav 结尾。

cli-no-devices = 没有找到声音设备。请接上设备，或改用音频文件。
cli-outputs = 放音设备（* 为默认）：
cli-inputs = 录音设备（* 为默认）：
cli-listening = 正在接收，按 Ctrl-C 结束。
cli-unplugged = 声音设备已停止，此前收到的内容都已保留。
cli-dropouts = 声卡丢失音频 { $count } 次，内容可能有缺漏。请关闭其他程序后重试。
cli-too-loud = 输入过载。请调低电台音量或录音电平。
cli-too-quiet = 输入没有声音。请检查连线、所选设备和系统的麦克风权限。
