using System.Diagnostics;

namespace HotPot.Host.Display;

/// <summary>
/// Progress on standard error. A terminal gets one line with the frames done, the rate and the time left. A log gets
/// a line only while no frame finishes, so that a long frame can be told from a hang.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const int BarWidth = 20;
    private static readonly TimeSpan Refresh = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan LongFrame = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(30);

    private readonly Stopwatch sinceStart = new();
    private readonly Stopwatch sinceFrame = Stopwatch.StartNew();
    private readonly ManualResetEventSlim ended = new();
    private readonly Lock changing = new();
    private readonly Thread painter;
    private TimeSpan nextLogLine = LongFrame;
    private int doneAtStart;
    private int done;
    private int total;
    private int shownWidth;

    // A thread of its own, since the pool's are all busy with frames.
    public ProgressLine()
    {
        painter = new(PaintUntilEnded) { IsBackground = true };
        painter.Start();
    }

    public void Report(int framesDone, int framesInAll)
    {
        lock (changing)
        {
            if (!sinceStart.IsRunning)
                doneAtStart = framesDone;
            sinceStart.Start();
            sinceFrame.Restart();
            nextLogLine = LongFrame;
            done = framesDone;
            total = framesInAll;
        }
    }

    public void Dispose()
    {
        ended.Set();
        painter.Join();
        ended.Dispose();
    }

    private void PaintUntilEnded()
    {
        try
        {
            while (!ended.Wait(Refresh))
                Console.Error.Write(NextText());
            if (shownWidth > 0)
                Console.Error.Write($"\r{new string(' ', shownWidth)}\r");
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            // A terminal that is gone, or a log that is full, must not end the work.
        }
    }

    private string NextText()
    {
        lock (changing)
        {
            return Console.IsErrorRedirected ? LogLine() : TerminalLine();
        }
    }

    private string LogLine()
    {
        if (sinceFrame.Elapsed < nextLogLine)
            return "";
        nextLogLine += LogInterval;
        return StillWorking() + Environment.NewLine;
    }

    private string TerminalLine()
    {
        bool isStalled = sinceFrame.Elapsed >= LongFrame;
        if (!isStalled && done == doneAtStart && shownWidth == 0)
            return "";
        string line = isStalled || done == doneAtStart ? StillWorking() : Bar();
        string covering = '\r' + line.PadRight(shownWidth);
        shownWidth = line.Length;
        return covering;
    }

    private string StillWorking()
    {
        string frame = total > 0 ? $" on frame {Math.Min(done + 1, total):N0} of {total:N0}" : "";
        return $"Still working{frame}, for {sinceFrame.Elapsed.TotalSeconds:0} s.";
    }

    private string Bar()
    {
        double rate = (done - doneAtStart) / sinceStart.Elapsed.TotalSeconds;
        var left = TimeSpan.FromSeconds((total - done) / rate);
        string bar = new string('#', (int)((long)BarWidth * done / total)).PadRight(BarWidth);
        return $"[{bar}] {done:N0}/{total:N0} frames, {rate:N1} frames/s, {(int)left.TotalHours}:{left:mm\\:ss} left";
    }
}
