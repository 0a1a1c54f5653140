using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace HotPot.Loaders.Syntax;

/// <summary>YAML, including OpenCV's, whose "%YAML:1.0" header is not YAML. Several documents make a list.</summary>
internal static class YamlSyntax
{
    public static Node Parse(string text)
    {
        static string Tidy(string line) =>
            line.TrimStart().StartsWith("%YAML", StringComparison.OrdinalIgnoreCase)
                ? ""
                : line.TrimEnd().Replace("\t", "    ");
        var lines = text.ReplaceLineEndings("\n").Split('\n').Select(Tidy);
        var parser = new Parser(new StringReader(string.Join('\n', lines)));
        try
        {
            var documents = new List<Node>();
            parser.Consume<StreamStart>();
            while (parser.TryConsume<DocumentStart>(out _))
            {
                documents.Add(Value(parser, [], 0));
                parser.Consume<DocumentEnd>();
            }

            return Node.Map([.. documents.Select(_ => "")], documents);
        }
        catch (YamlException error)
        {
            throw new InputException(
                $"this is not valid YAML: {error.Message.TrimEnd('.')}",
                text.Contains("\n\t")
                    ? "Indent with spaces, not tabs."
                    : "If the file is cut off, copy or write it again; otherwise correct that place.",
                $"line {error.Start.Line}, column {error.Start.Column}"
            );
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // YamlDotNet throws these, without a place, for some faults.
            throw new InputException(
                "this is not valid YAML: a bracket is not closed, or a tag is malformed",
                "Correct that place.",
                $"after line {parser.Current?.End.Line}"
            );
        }
    }

    private static Node Value(Parser parser, Dictionary<AnchorName, Node> anchors, int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return anchors.GetValueOrDefault(alias.Value)
                ?? throw new YamlException(alias.Start, alias.End, $"*{alias.Value} has no anchor");
        var opening = parser.Consume<NodeEvent>();
        int line = (int)opening.Start.Line;
        Node.CheckDepth(depth, line);
        List<string> keys = [];
        List<Node> items = [];
        while (opening is not Scalar && !parser.TryConsume<SequenceEnd>(out _) && !parser.TryConsume<MappingEnd>(out _))
        {
            if (opening is MappingStart)
                keys.Add(Value(parser, anchors, depth + 1).ToString());
            items.Add(Value(parser, anchors, depth + 1));
        }

        var node = opening switch
        {
            Scalar scalar => Node.Scalar(scalar.Value, line),
            MappingStart => Node.Map(keys, items, line),
            _ => Node.List(items, line),
        };
        if (!opening.Anchor.IsEmpty)
            anchors[opening.Anchor] = node;
        return node;
    }
}
