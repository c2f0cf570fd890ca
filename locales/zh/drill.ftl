## Errors and warnings

drill-range = 这种练习的 { $flag } 必须在 { $min } 至 { $max } 之间。
drill-fixed = 按规则，这种练习的 { $flag } 固定为 { $value }，请去掉这个选项。
drill-team = 队名“{ $name }”为空、超过 30 个字或重复。请修改队伍名单。
drill-team-count = 这些队伍需要 { $needed } 份报文，而不是 { $messages } 份。请去掉 --count。
drill-too-few-different = 这个长度只找到 { $found } 份互不相同且难度相当的报文。请增加长度或减少份数。
drill-no-own = 里面没有报文。请每行写一份。
drill-too-few-own = 只有 { $found } 份报文，需要 { $needed } 份。请补足（每行一份），或减少份数。
drill-line = 第 { $line } 行：{ $cause }
drill-too-much-audio = 音频总长将超过 { $hours } 小时的上限。请减少份数、缩短报文或提高速度。
drill-no-such-message = 这套题里没有第 { $number } 号报文。
drill-folder-in-use = { $path } 里已经有一套题。请换一个文件夹，或加 --force 替换；原来的答案会改名保留。
drill-no-randomness = 系统没有提供随机数（{ $detail }）。请用 --seed 给一个别人猜不到的数。
drill-too-many-own = 报文超过 { $max } 份。请把文件分开。
drill-too-long = 报文长度为 { $length }，上限是 { $max }。请缩短，或分成几行。
drill-nothing-to-mark = 这一行只有标点。请删掉。
drill-groups-left-over = 共 { $total } 组，不能按每份 { $length } 组分完。请检查是否多了标题或少了一组，或把每份报文写在一行里。
drill-callsign-twice = { $callsign } 出现了两次，而它只能计一次分。请删掉一个。
drill-camp-count = 营地项目需要 20 个呼号，这里有 { $found } 个。
drill-not-confirmation = “{ $text }”不是六位字母和数字。请改正；队名请写在 --teams 里。
drill-title-skipped = 以下内容按标题处理，不发送：{ $title }
drill-unused-own = 共有 { $found } 份报文，只用了前 { $used } 份。
drill-repeated-own = 第 { $line } 行的报文与前面的一份相同。
drill-unequal = 各份报文长度不同，抽题不公平：第 { $short } 行长度为 { $least }，第 { $long } 行为 { $most }。如果某行是标题，请在行首加 #。
drill-not-twenty = 每份报文有 { $found } 组，而规则规定为 20 组。
drill-unequal-time = 各份报文的拍发时间从 { $least } 秒到 { $most } 秒，相差超过 5%，抽题不公平。
drill-missing-bands = 每队需要三份（每个波段一份），最后一队不足三份。请改用 --teams。
drill-outside-passband = 信号音调超出接收机 300 至 2700 Hz 的通带，会被滤掉。请修改 --freq，或加 --link direct。
drill-not-received = 第 { $number } 号报文无法接收：解码器没有找到信号。请提高 --snr 或降低难度。
drill-received-with-errors = 第 { $number } 号报文无法完整接收：{ $total } 个字中解码器错了 { $errors } 处。请提高 --snr 或降低难度。

## The command

help-drill = 出一套题：答案、可打印的试卷和音频
    例如：
    {"  "}baowen drill cp16 --count 6 -o 试题
    {"  "}baowen drill cw --code pinyin --level normal --verify -o 试题
help-drill-sheet = 对讲机 20 组报文，两份一对，附语音
help-drill-cp16 = CP16 汉字点阵应急报文
help-drill-cw = CW 汉字应急报文
help-drill-sstv = SSTV 图像发送：每队一段指定文字，附任务卡和示范音频
help-drill-callsigns = 呼号抓抄，语音和电报
help-drill-confirm = 监测台确认码，每队每个波段一个
help-drill-output = 要写出的文件夹
help-drill-seed = 种子和选项相同则题目相同；不写则随机，谁也猜不到
help-drill-count = 报文份数，最多 999（默认：4）
help-drill-sheet-count = 报文份数，每对队员两份，最多 999（默认：2）
help-drill-callsigns-count = 轮数，最多 999（默认：1）
help-drill-confirm-count = 确认码个数，每队三个；用 --teams 更方便（默认：12）
help-drill-cp16-length = 每份的字数（含标点），8 至 500（默认：50）
help-drill-cw-length = 每份的字数（含标点），8 至 500（默认：30）
help-drill-sstv-length = 每段文字的字数，8 至 40；不写则为一句短标题
help-drill-sheet-length = 每份的组数，最多 200（默认：20）
help-drill-callsigns-length = 每轮的呼号个数，最多 100（默认：20）
help-drill-confirm-length = 确认码的位数；规则规定为 6
help-drill-file = 自己写的报文，每行一份，编码不限
help-drill-verify = 逐份解码，收不下来的给出警告
help-drill-teams = 各队队名，用逗号隔开；也可以只写队数
help-drill-picture = 示范音频所用的照片；不写则用测试图
help-drill-camp = 营地项目：语音、电报呼号各 10 个，依次播发，每个两遍
help-drill-callsigns-wpm = 电报的平均速度，单位 WPM（默认：20）
drill-key-kept = 原来的答案已改名为 { $path }。
drill-verified = 全部 { $count } 份报文都被解码器完整收下。
drill-written = 已把 { $count } 份报文写入 { $path }：
    {"  "}receive.pdf  空白抄报纸，发给收报的人
    {"  "}send.pdf     发报用的报文卡
    {"  "}audio/       每份报文的音频
    {"  "}answers.pdf  答案，仅供裁判
    {"  "}key.json     评分用的答案，仅供裁判
    评分：baowen grade "{ $path }" 答卷

## The papers

form-event-sheet = 对讲机综合通信
form-event-cp16 = CP16 汉字点阵报文接收
form-event-cw = CW 汉字报文收发
form-event-sstv = SSTV 现场图像发送
form-event-callsigns = 短波信号抓抄
form-event-camp = 应急通信营地：报文抄收
form-event-confirm = 监测台通联确认
form-send-title = 待发报文
form-receive-title = 抄收报文
form-answers-title = 答案（仅供裁判）
form-task-title = 任务卡
form-catch-title = 抄收记录纸
form-record-title = 通联记录单
form-log-title = 总监督台接收记录
form-monitor-title = 监测台用表
form-number = 编号
form-count = 字数
form-team = 队名
form-name = 姓名
form-class = 组别
form-sex = 性别
form-bib = 号码
form-card = 持卡号
form-date = 日期
form-time = 时间
form-contact = 对方联络数据
form-own-call = 己方呼号
form-their-call = 对方呼号
form-their-name = 对方姓名
form-frequency = 频率
form-mode = 模式
form-audio = 音频
form-place = 序号
form-callsign = 呼号
form-first-heard = 首次出现
form-voice = 语音
form-cw = 电报
form-band = 波段
form-confirmation = 确认内容
form-spelt = 字母解释法
form-operator = 队员呼号
form-captain = 队长签字
form-judge = 裁判签字
form-for-judge = 以下由裁判员填写
form-correct = 正确数
form-score = 得分
form-started = 开始时间
form-ended = 结束时间
form-time-used = 用时
form-complete = 图像完整
form-text-received = 图上文字
form-settings-cp16 = 每秒 { $speed } 字；最低载波 { $freq } Hz，间隔 { $spacing } Hz；扫描 { $scan }；字体 { $font }。
form-settings-cw = 编码：{ $code }{ $digits ->
        [short] ，数字用短码。
       *[long] 。
    }
form-settings-sstv = 模式：{ $mode }。
form-send-sheet = 按行从左到右发送。字母和数字用标准字母解释法，开始和结束时报清双方呼号。带斜线的 0 是数字零。
form-send-cp16 = 把 { $audio } 送入发射机播放，并关闭语音压缩。
form-send-cw = 按行手工拍发，不得使用编译码工具。字下方如有空格，可用来写电码。
form-task-text = 在图像上添加以下文字
form-task-steps = 裁判下令开始后，现场拍摄一张照片，加上指定文字，在指定频率上以 FM 方式盲发给总监督台。图像完整发出时停止计时，用时少者列前。
form-monitor-note = 收到呼叫后，先报该队队名，再把该队在这个波段的确认内容播报两遍。编号即音频文件的名字。
form-receive-sheet = 每格一组，按行从左到右填写。漏抄的组请留空。数字零请加斜线。
form-receive-characters = 按行从左到右依次填写。没抄到的字请写“？”。
form-receive-cw = 下格记电码，上格写译出的汉字，只按汉字计分。没抄到的字请写“？”。
form-record-note = 记下监测台在每个波段给出的六位确认内容。数字零请加斜线。
form-scoring-sheet = 内容和位置都对的组，每组 { $points } 分。对方呼号写错则成绩无效。
form-scoring-characters = 每抄对一个字记 1 分，标点不计。
form-scoring-catching = 语音呼号每个 { $voice } 分，电报呼号每个 { $cw } 分。重复的只算一次，有任何错误不得分。
form-scoring-camp = 呼号完全正确的，每个 { $points } 分。
form-answers-seed = 共 { $count } 份，种子 { $seed }。
form-answers-snr = 音频已加噪声：信噪比 { $snr } dB（2500 Hz 带宽）。
form-answer-sheet = 编号 { $number }　{ $from } 发，{ $to } 收
form-answer-characters = 编号 { $number }　满分 { $marks }　音频 { $time }
form-answer-callsigns = 编号 { $number }　音频 { $time }
form-answer-picture = 编号 { $number }　{ $team }
