using System.Text;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Calibrations;

/// <summary>
/// FileStorage's BASE64 mode: 24 characters that name the type, such as "1d", and then little-endian numbers.
/// </summary>
internal static class OpenCvBinary
{
    private const int HeaderBytes = 24;

    /// <summary>Null for any other value.</summary>
    public static double[]? Decode(Node data)
    {
        string text = string.Concat(data.Items.Prepend(data).Select(part => part.Text)).Replace("$base64$", "");
        var bytes = new byte[text.Length];
        if (!Convert.TryFromBase64String(text, bytes, out int length) || length < HeaderBytes)
            return null;
        string type = Encoding.ASCII.GetString(bytes, 0, HeaderBytes).Trim().TrimStart([.. "0123456789"]);
        int size = type == "d" ? sizeof(double) : sizeof(float);
        var items = bytes[HeaderBytes..length].Chunk(size).Where(item => item.Length == size);
        return type switch
        {
            "d" => [.. items.Select(item => BitConverter.ToDouble(item))],
            "f" => [.. items.Select(item => (double)BitConverter.ToSingle(item))],
            "i" => [.. items.Select(item => (double)BitConverter.ToInt32(item))],
            _ => null,
        };
    }
}
