using System.Text;

namespace HotPot.Host.Commands;

/// <summary>
/// Makes the output UTF-8, which holds every name and sign. Windows would use a legacy code page. Only a Unix terminal
/// keeps the encoding that its locale names, since that is what it can show.
/// </summary>
internal sealed class Utf8Console : IDisposable
{
    private readonly Encoding? before;

    public Utf8Console()
    {
        bool isUnixTerminal = !OperatingSystem.IsWindows() && !Console.IsOutputRedirected;
        if (isUnixTerminal || Console.OutputEncoding.CodePage == Encoding.UTF8.CodePage)
            return;
        before = Console.OutputEncoding;
        TrySet(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
    }

    /// <summary>On Windows the code page belongs to the console, and would outlast the process.</summary>
    public void Dispose()
    {
        if (before is not null)
            TrySet(before);
    }

    private static void TrySet(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
        }
        catch (IOException)
        {
            // A Windows service has no console.
        }
    }
}
