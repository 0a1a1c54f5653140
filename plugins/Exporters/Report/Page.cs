using System.Net;
using System.Security.Cryptography;
using System.Text;
using HotPot.Exporters.Pictures;

namespace HotPot.Exporters.Report;

/// <summary>An HTML page with nothing to fetch. All text that it is given stays text.</summary>
internal sealed class Page : IDisposable
{
    private const int ImageWidth = 1000;

    private const string Style = """
        body { font: 15px/1.5 system-ui, sans-serif; color: #222; max-width: 1000px; margin: 2em auto; padding: 0 1em }
        table { border-collapse: collapse; margin-bottom: 1em } img { max-width: 100% }
        th, td { text-align: left; padding: .2em 1.5em .2em 0; border-bottom: 1px solid #ddd }
        th, td { overflow-wrap: anywhere; vertical-align: top }
        th { font-weight: 500; overflow-wrap: normal; white-space: nowrap } tr.differs { background: #fff3cd }
        canvas { outline: 1px solid #ccc; margin: 2px; max-width: 100% }
        #position { width: 40%; vertical-align: middle }
        """;

    // The player is the only script that may run.
    private static readonly string Policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; "
        + "script-src "
        + $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Report.Player.Script)))}'";

    private readonly StreamWriter writer;

    public Page(Stream output, string title)
    {
        writer = new(output, new UTF8Encoding(false), leaveOpen: true);
        writer.Write(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{Escape(title)}</title><style>{Style}</style></head><body><h1>{Escape(title)}</h1>
            """
        );
    }

    public void Heading(string text, int level = 2) => writer.Write($"<h{level}>{Escape(text)}</h{level}>");

    public void Paragraph(string text) => writer.Write($"<p>{Escape(text)}</p>\n");

    /// <param name="columns">None for a table without a head.</param>
    /// <param name="rows">Each begins with its label.</param>
    public void Table(string[] columns, IEnumerable<string[]> rows, Predicate<string[]>? isMarked = null)
    {
        static string Cells(string tag, IEnumerable<string> texts) =>
            string.Concat(texts.Select(text => $"<{tag}>{Escape(text)}</{tag}>"));
        writer.Write(columns.Length == 0 ? "<table>" : $"<table><tr>{Cells("th", columns)}</tr>\n");
        foreach (string[] row in rows)
        {
            string mark = isMarked?.Invoke(row) == true ? " class=\"differs\"" : "";
            writer.Write($"<tr{mark}>{Cells("th", row[..1])}{Cells("td", row[1..])}</tr>\n");
        }

        writer.Write("</table>");
    }

    public void Player(Run run) =>
        writer.Write(
            $"""
            <p><button id="back">Back</button> <button id="play">Play</button> <button id="next">Next</button>
            <input id="position" type="range" min="0" value="0" aria-label="Frame"> <span id="number"></span></p>
            <div id="views"></div><p id="hovered">The player needs JavaScript.</p>
            <script id="frames" type="application/json">{Report.Player.DataOf(run)}</script>
            <script>{Report.Player.Script}</script>
            """
        );

    public void Drawing(Figure figure) => Image(figure, "svg+xml", stream => figure.WriteSvg(stream, ImageWidth));

    /// <summary>For a figure that is mostly pixels.</summary>
    public void Picture(Figure figure) => Image(figure, "png", stream => Figure.WritePng([figure], stream, ImageWidth));

    public void Dispose()
    {
        writer.Write("</body></html>\n");
        writer.Dispose();
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(Printable.Text(text));

    private void Image(Figure figure, string type, Action<Stream> write)
    {
        using var bytes = new MemoryStream();
        write(bytes);
        string data = Convert.ToBase64String(bytes.ToArray());
        writer.Write($"<img alt=\"{Escape(figure.Model.Title)}\" src=\"data:image/{type};base64,{data}\">\n");
    }
}
