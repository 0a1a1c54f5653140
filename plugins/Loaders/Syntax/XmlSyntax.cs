using System.Text;
using System.Xml;

namespace HotPot.Loaders.Syntax;

/// <summary>
/// OpenCV's XML: elements are keys, "_" marks list items, and text is numbers separated by white space.
/// </summary>
internal static class XmlSyntax
{
    public static Node Parse(string text)
    {
        try
        {
            using var reader = XmlReader.Create(
                new StringReader(text.TrimStart()),
                new() { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null }
            );
            reader.MoveToContent();
            return Element(reader, 0);
        }
        catch (XmlException error)
        {
            throw new InputException(
                $"this is not valid XML: {error.Message.TrimEnd('.')}",
                "If the file is cut off, copy or write it again; otherwise correct that place.",
                $"line {error.LineNumber}"
            );
        }
    }

    private static Node Element(XmlReader reader, int depth)
    {
        int line = ((IXmlLineInfo)reader).LineNumber;
        Node.CheckDepth(depth, line);
        List<string> keys = [];
        List<Node> items = [];
        var text = new StringBuilder();
        for (bool open = !reader.IsEmptyElement; open && reader.Read() && reader.NodeType != XmlNodeType.EndElement; )
        {
            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace)
                text.Append(reader.Value);
            if (reader.NodeType != XmlNodeType.Element)
                continue;
            keys.Add(reader.LocalName);
            items.Add(Element(reader, depth + 1));
        }

        if (keys.Count > 0)
            return keys.TrueForAll(key => key == "_") ? Node.List(items, line) : Node.Map(keys, items, line);
        string content = text.ToString().Trim();
        if (content is ['"', .. var quoted, '"'])
            return Node.Of(quoted, line);
        string[] words = content.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 1
            ? Node.List([.. words.Select(word => Node.Scalar(word, line))], line)
            : Node.Scalar(content, line);
    }
}
