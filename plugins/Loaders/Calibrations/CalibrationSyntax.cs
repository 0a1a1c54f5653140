using System.IO.Compression;
using System.Text.RegularExpressions;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Calibrations;

/// <summary>A calibration file as maps, whatever its syntax.</summary>
internal static partial class CalibrationSyntax
{
    // Rectification maps and the like are never unpacked.
    private const int MostNumbers = 1000;

    public static bool IsKnown(InputFile file) =>
        file.Head != ""
        || NumpyArray.IsNpz(file.Start)
        || NumpyArray.IsNpy(file.Start)
        || PickleSyntax.IsPickle(file.Start)
        || IsPacked(file)
        || IsMatlab(file);

    /// <summary>One for each document of the file.</summary>
    public static IReadOnlyList<Node> Parse(InputFile file)
    {
        if (file.Length > Limits.CalibrationBytes)
            throw TooLarge();
        if (IsMatlab(file))
            throw new InputException(
                "a .mat file holds MATLAB's own objects, which only MATLAB reads",
                "Export it there: writelines(jsonencode(toStruct(stereoParams)), 'stereo.json')."
            );
        if (NumpyArray.IsNpz(file.Start))
            return [FromArchive(file)];
        if (NumpyArray.IsNpy(file.Start))
            return [FromArray(file)];
        if (PickleSyntax.IsPickle(file.Start))
            return [.. PickleSyntax.ParseAll(file)];

        // Not ReplaceLineEndings: Unicode's other line breaks may stand inside a JSON string.
        string text = TextOf(file).Replace("\r\n", "\n").Replace('\r', '\n').Replace('\u00A0', ' ');
        if (string.IsNullOrWhiteSpace(text))
            throw new InputException("the file is empty", "Save the calibration again.");

        try
        {
            return FromText(text, file);
        }
        catch (InputException) when (PrintedSyntax.TryParse(text) is { } printed)
        {
            return [printed];
        }
    }

    private static bool IsPacked(InputFile file) => file.Start is [0x1F, 0x8B, ..];

    private static bool IsMatlab(InputFile file) =>
        file.Start.StartsWith("MATLAB "u8) && file.Start.IndexOf("MAT-file"u8) is > 0 and < 20;

    private static InputException TooLarge() =>
        new(
            $"it is larger than {Limits.CalibrationBytes >> 20} MB, the limit for a calibration",
            "Give the calibration file, without rectification maps."
        );

    private static string TextOf(InputFile file)
    {
        using var reader = IsPacked(file)
            ? new StreamReader(new GZipStream(file.OpenRead(), CompressionMode.Decompress))
            : file.OpenText();
        var text = new System.Text.StringBuilder();
        var block = new char[1 << 12];
        for (int count = reader.Read(block); count > 0; count = reader.Read(block))
        {
            text.Append(block, 0, count);
            if (text.Length > Limits.CalibrationBytes)
                throw TooLarge();
        }

        return text.ToString();
    }

    private static IReadOnlyList<Node> FromText(string text, InputFile file)
    {
        var lines = text[..Math.Min(text.Length, 1 << 15)].Split('\n').Select(line => line.Trim());
        string first = lines.FirstOrDefault(line => line is not ("" or ['#' or ';', ..] or ['/', '/', ..]), "");
        if (first is ['<', ..])
            return [XmlSyntax.Parse(text)];
        bool beginsTable =
            first is ['[', not ('{' or '['), ..] or ['[', '[', > '9', ..] && !ListOfTexts().IsMatch(first);
        if (beginsTable || (first.IndexOfAny(['=', ':', '{']) is > 0 and var at && first[at] == '='))
            return [FromSections(text)];

        // bodypose3d's rows of numbers are YAML once they are indented below their label.
        if (first is [.., ':'] && RowOfNumbers().IsMatch(text))
            text = RowOfNumbers().Replace(text, " $0");

        // OpenCV needs no space after a key.
        if (first.StartsWith("%YAML:", StringComparison.Ordinal))
            text = KeyWithoutSpace().Replace(text, "$0 ");

        // OpenCV escapes an apostrophe, which neither YAML nor JSON allows.
        text = EscapedApostrophe().Replace(text, "$1'");
        bool isNamedYaml = Path.GetExtension(file.Path).StartsWith(".y", StringComparison.OrdinalIgnoreCase);
        if (isNamedYaml || first is not ['{' or '[', ..])
            return YamlSyntax.Parse(text).Items;
        using var json = new JsonCursor(new StringReader(OpenCvsNonFinite().Replace(text, "NaN")), text.Length);
        List<Node> documents = [json.Read()];
        while (json.HasValue)
            documents.Add(json.Read());

        return documents;
    }

    // Without lists, what is not TOML may well be INI.
    private static Node FromSections(string text)
    {
        try
        {
            return TomlSyntax.Parse(text);
        }
        catch (InputException) when (!ListAsValue().IsMatch(text) && IniSyntax.TryParse(text) is { } sections)
        {
            return sections;
        }
    }

    private static Node FromArray(InputFile file)
    {
        using var stream = file.OpenRead();
        var array = new NumpyArray(stream, file.Length);
        if (array.HoldsObjects)
            return array.ReadAll();

        throw new InputException(
            $"an array of shape {array.ShapeText} does not say what it holds",
            "Save the arrays under their names, as with numpy.savez(file, K1=K1, D1=D1, K2=K2, D2=D2, R=R, T=T)."
        );
    }

    private static Node FromArchive(InputFile file)
    {
        using var archive = new ZipArchive(file.OpenRead());
        List<string> names = [];
        List<Node> values = [];
        foreach (var (name, open) in NumpyArray.InArchive(archive))
        {
            try
            {
                var array = open();
                values.Add(
                    array.Shape.Aggregate(1.0, (product, size) => product * size) < MostNumbers
                        ? array.ReadAll()
                        : Node.Null
                );
                names.Add(name);
            }
            catch (InputException) when (CalibrationKey.Parse(name).Role == Role.None)
            {
                file.Note($"left unread: '{name}'");
            }
        }

        return Node.Map(names, values);
    }

    [GeneratedRegex(@"^[ \t]*[A-Za-z_][\w.]*:(?=[\[\d-])", RegexOptions.Multiline)]
    private static partial Regex KeyWithoutSpace();

    [GeneratedRegex("""^\[\s*"[^"]*"\s*,""")]
    private static partial Regex ListOfTexts();

    [GeneratedRegex(@"=\s*[\[{]")]
    private static partial Regex ListAsValue();

    [GeneratedRegex(@"^-?\d[-+\d.eE \t]*$", RegexOptions.Multiline)]
    private static partial Regex RowOfNumbers();

    [GeneratedRegex(@"((?<!\\)(?:\\\\)*)\\'(?=.*"")")]
    private static partial Regex EscapedApostrophe();

    [GeneratedRegex(@"(?<=[:,\[]\s*)-?\.(?:Nan|Inf)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OpenCvsNonFinite();
}
