## The command
help-serve =
    在浏览器中打开练习和判分页面
    无需联网，按 Ctrl-C 退出。
    课堂考试：baowen serve --lan
help-serve-port = 端口，0 表示任选空闲端口（默认 7373，被占用时另选）
help-serve-lan = 允许同一网络中的手机和电脑访问；裁判功能须用启动时显示的地址打开
help-serve-data = 保存试题、答卷和练习记录的文件夹（默认为用户数据文件夹）
help-serve-no-open = 只显示地址，不打开浏览器
web-running =
    页面地址如上。数据保存在 { $path }。
    使用期间请不要关闭本窗口。按 Ctrl-C 退出。
web-lan =
    上面是裁判地址，请勿让学生看到。学生请打开 { $urls }，或扫描考试的二维码。
    如果连不上，请在防火墙中允许本程序。
web-no-network = 这台电脑还没有连接网络，学生无法访问。请连上他们所用的 Wi-Fi，或开启热点。
web-no-browser = 无法自动打开浏览器。请把地址复制到浏览器中打开。

## Starting
web-no-data-folder = 找不到用户数据文件夹。请用 --data 指定一个。
web-database = 无法打开数据库 { $path }：{ $detail }。请用 --data 另选文件夹。
web-foreign-database = { $path } 是其他程序的数据库，未作任何改动。请用 --data 另选文件夹。
web-newer-database = { $path } 由更新版本的 baowen 写入（结构版本 { $version }），未作任何改动。请升级 baowen，或用 --data 另选文件夹。
web-port = 无法使用端口 { $port }：{ $detail }。请用 --port 另选端口，或去掉这个选项。
web-system = 服务无法运行：{ $detail }。

## Any request
web-wrong-host = 请用程序显示的地址打开本页，不要使用其他域名。
web-wrong-origin = 这个请求来自其他网站，已被拒绝。
web-judges-only = 只有裁判可以进行此操作。请打开程序显示的裁判地址，该地址每次启动都会改变。
web-malformed = 无法理解这个请求（{ $detail }）。请刷新页面后重试。
web-missing = 找不到这项内容，它可能已被删除。
web-too-big = 上传内容超过了 { $limit } MB 的上限。
web-too-many-files = 文件超过了 { $limit } 个。请合并成一张表格，或分批上传。
web-too-long = 文字超过了 { $limit } 个字符的上限。
web-upload-stalled = 上传中断了。请检查网络后重试。
web-whole-number = “{ $text }”不是允许范围内的整数。
web-busy = 程序正在处理其他人的任务，请稍后重试。
web-fault = 程序出错：{ $detail }。
web-not-stored = 数据库出错，内容未能保存：{ $detail }。请检查磁盘是否已满。

## Drills, marking and ranking
web-too-long-to-play = 这份报文超过 { $limit } 分钟，无法在页面中播放。请缩短报文或提高速度。
web-one-message = 这里只能使用一份报文，请把它写在一行里。
web-nothing-keyed = 还没有拍发任何内容。
web-no-key = 请先提供答案。
web-no-copies = 请至少录入或选择一份抄收稿。
web-no-tables = 请至少输入或选择一份成绩表或日志。
web-typed-table = 输入的表格
web-no-name = 请填写名字。

## Class exams
web-no-such-class = 没有这个代码的考试，请向裁判核对。
web-locked = 从课堂考试开始到公布成绩，解码、译码和发报判分暂停使用。
web-time-limit = 限时须在 1 秒到 { $limit } 分钟之间。
web-phase-order = 考试须按开始、结束、公布成绩的顺序进行。
web-class-over = 这场考试已经结束，不能再加入。
web-class-full = 这场考试人数已满，最多 { $limit } 人。
web-name-taken = 已经有人用“{ $name }”加入了。如果是重名，请加上学号；如果是你本人，请回到原来的浏览器，或请裁判移除该姓名。
web-not-joined = 请先加入考试。
web-not-started = 考试还没有开始。
web-no-audio-yet = 音频还没有向学生开放。
web-already-in = 你已经交过卷了，以第一次提交的为准。
web-not-removed = 这名学生已经交卷或已被移除。要取消成绩，请将其判为无效。
web-no-reason = 请填写改分理由。
web-score-range = 得分须是 0 到 { $best } 之间的整数。
web-late = 答卷在考试结束 { $secs } 秒后才送达，除非裁判改判，否则成绩无效。
web-unmarked = 这份答卷须由裁判人工判分。{ $reason }答卷内容：{ $copy }
