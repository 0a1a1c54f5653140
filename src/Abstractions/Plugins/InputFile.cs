using System.Text;
using System.Text.Unicode;

namespace HotPot;

/// <summary>
/// A file to load, with its text encoding worked out: UTF-8, UTF-16 or UTF-32 with or without a mark, else a legacy
/// code page.
/// </summary>
public sealed class InputFile
{
    private const int HeadBytes = 1 << 15;
    private readonly byte[] start;
    private readonly Encoding encoding;
    private string? head;

    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="codePage">
    /// The encoding of text that is not Unicode; if null, Windows-1252 unless it is plainly Shift JIS.
    /// </param>
    public InputFile(string path, string? codePage = null)
    {
        Path = path;
        using var stream = OpenRead();
        Length = stream.Length;
        start = new byte[Math.Min(Length, HeadBytes)];
        stream.ReadExactly(start);
        encoding = Detect(start, codePage);
    }

    public string Path { get; }

    public long Length { get; }

    /// <summary>The file is one of a folder or glob, where a file is usually a frame.</summary>
    public bool IsOneOfMany { get; init; }

    /// <summary>
    /// What the camera of these landmarks is called, for a file that holds several: in the calibration, and as a view.
    /// </summary>
    public IReadOnlyList<string> CameraNames { get; init; } = [];

    internal InputNotes? Notes { get; init; }

    /// <summary>The first 32 kB.</summary>
    public ReadOnlySpan<byte> Start => start;

    /// <summary>The first 32 kB as text without leading white space; empty for a binary file.</summary>
    public string Head => head ??= DecodeStart();

    /// <summary>
    /// Tells the user of something that looks like data and is not read, or may be read wrongly. It is said once.
    /// </summary>
    public void Warn(string problem) => Notes?.Warn(Path, problem);

    /// <summary>Tells <c>hotpot check</c> what is read as what, or what is left.</summary>
    public void Note(string fact) => Notes?.Note(fact);

    /// <summary>
    /// Tells the host the skeleton that the file states for its landmarks. <c>--skeleton</c> overrides it.
    /// </summary>
    public void Declare(Skeleton skeleton) => Notes?.Declare(skeleton);

    /// <summary>A note that is also a warning if the user has asked for a least confidence.</summary>
    public void NoteOnConfidence(string fact)
    {
        Note(fact);
        if (Notes is { NeedsConfidence: true })
            Warn(fact + ".");
    }

    public Stream OpenRead()
    {
        try
        {
            return new FileStream(
                Path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite,
                1 << 12,
                FileOptions.SequentialScan
            );
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException("there is no such file", "Check the path.", Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                Directory.Exists(Path) ? "this is a folder" : $"it cannot be read ({error.Message.TrimEnd('.')})",
                "Give a readable file.",
                Path
            );
        }
    }

    public TextReader OpenText()
    {
        // A folder has thousands of small files, and a loader opens each several times.
        var stream = start.Length == Length ? new MemoryStream(start, writable: false) : OpenRead();
        return new StreamReader(stream, encoding, true, (int)Math.Clamp(Length, 128, 1 << 16));
    }

    private string DecodeStart()
    {
        string text = encoding.GetString(start).TrimStart('\uFEFF').TrimStart();
        return text.Contains('\0') ? "" : text;
    }

    private static Encoding Detect(ReadOnlySpan<byte> bytes, string? codePage) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(true, true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,

            // A full head may end inside a character.
            _ when Utf8.IsValid(
                    bytes.Length < HeadBytes ? bytes : bytes[..(bytes.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]
                ) && codePage is null => Encoding.UTF8,
            _ when codePage is null && IsMostlyUtf8(bytes) => Encoding.UTF8,
            _ => CodePage(codePage ?? (IsShiftJis(bytes) ? "shift_jis" : "windows-1252")),
        };

    // One damaged byte must not turn all other letters into another code page's.
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        string text = Encoding.UTF8.GetString(bytes);
        return 10 * text.Count(c => c == '\uFFFD') < text.Count(c => c > 127);
    }

    // The one common code page in which the second byte of a character can be a backslash. Its first bytes are rare in
    // Western text.
    private static bool IsShiftJis(ReadOnlySpan<byte> bytes)
    {
        int pairs = 0;
        for (int k = 0; k + 1 < bytes.Length; k++)
        {
            if (bytes[k] < 0x80)
                continue;
            if (bytes[k] is > 0x9F and < 0xE0 || bytes[k + 1] < 0x40)
                return false;
            pairs += bytes[k] <= 0x9F ? 1 : 0;

            // Past the second byte.
            k++;
        }

        return pairs >= 2;
    }

    private static Encoding CodePage(string name)
    {
        try
        {
            return int.TryParse(name.Replace("cp", "", StringComparison.OrdinalIgnoreCase), out int number)
                ? Encoding.GetEncoding(number)
                : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"there is no encoding '{name}'",
                "Give --encoding a name such as windows-1250 or shift_jis."
            );
        }
    }
}
