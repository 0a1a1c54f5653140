using System.Runtime.InteropServices;

namespace HotPot.Host.Browser;

/// <summary>Notices that the terminal is gone, also where no hang-up signal arrives, as under nohup or sudo.</summary>
internal static class TerminalWatch
{
    private const int StandardInput = 0;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);

    /// <summary>Windows ends the processes of a closed console by itself.</summary>
    public static void Start(Action onGone)
    {
        if (OperatingSystem.IsWindows())
            return;
        new Thread(Watch) { IsBackground = true }.Start();

        void Watch()
        {
            while (IsTerminal(StandardInput) == 1)
                Thread.Sleep(Interval);
            onGone();
        }
    }

    // Console.IsInputRedirected asks the same, but only once.
    [DllImport("libc", EntryPoint = "isatty")]
    private static extern int IsTerminal(int descriptor);
}
