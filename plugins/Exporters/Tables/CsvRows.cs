using System.Text;

namespace HotPot.Exporters.Tables;

/// <summary>Writes CSV in which numbers round-trip and names stay text in a spreadsheet.</summary>
internal sealed class CsvRows : IDisposable
{
    private readonly StreamWriter writer;
    private readonly char[] digits = new char[32];
    private bool startsRow = true;

    public CsvRows(Stream output, string header)
    {
        writer = new(output, new UTF8Encoding(false), 1 << 15, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(header);
    }

    /// <summary>A value that is not finite is an empty cell.</summary>
    public CsvRows Add(double value) =>
        Cell(double.IsFinite(value) && value.TryFormat(digits, out int length) ? digits.AsSpan(0, length) : []);

    public CsvRows Add(double value, int decimals) => Add(Math.Round(value, decimals));

    /// <summary>An estimate, of which three digits are plenty.</summary>
    public CsvRows Error(double value) =>
        Cell(double.IsFinite(value) && value.TryFormat(digits, out int length, "G3") ? digits.AsSpan(0, length) : []);

    public CsvRows Add(Vec3 point) => Add(point.X).Add(point.Y).Add(point.Z);

    public CsvRows Add(Pixel pixel) => Add(pixel.X).Add(pixel.Y);

    public CsvRows Whole(long? value) =>
        Cell(value is { } number && number.TryFormat(digits, out int length) ? digits.AsSpan(0, length) : []);

    public CsvRows Name(Id? id) => id?.Name is { } text ? Text(text) : Whole(id?.Number);

    public CsvRows Text(string text)
    {
        text = Printable.Text(text is ['=' or '+' or '-' or '@', ..] ? "'" + text : text);
        return Cell(text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text);
    }

    public CsvRows TrackName(Run run, int? track) =>
        Text(track is { } number ? run.TrackNames.GetValueOrDefault(number, "") : "");

    public void End()
    {
        writer.WriteLine();
        startsRow = true;
    }

    public void Dispose() => writer.Dispose();

    private CsvRows Cell(ReadOnlySpan<char> text)
    {
        if (!startsRow)
            writer.Write(',');
        writer.Write(text);
        startsRow = false;
        return this;
    }
}
