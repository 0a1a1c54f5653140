using System.Collections;
using System.Text.Json;
using HotPot.Host.Store;

namespace HotPot.Host.Output;

/// <summary>The one JSON document of --json, from dictionaries, lists and plain values.</summary>
internal static class JsonOutput
{
    public static void Print(object value)
    {
        using var stream = Console.OpenStandardOutput();
        using (var writer = new Utf8JsonWriter(stream, new() { Indented = true }))
            Write(writer, value);
        stream.WriteByte((byte)'\n');
    }

    public static Dictionary<string, object?> Of(StoredRun run) =>
        new()
        {
            ["id"] = run.Id,
            ["name"] = run.Name,
            ["note"] = run.Note,
            ["status"] = run.Status,
            ["reason"] = run.Record.Reason,
            ["started"] = run.StartedUtc,
            ["session"] = run.Record.Session,
            ["frames"] = run.FrameCount,
            ["frames_planned"] = run.Record.Total,
            ["settings"] = run.Settings,
            ["figures"] = run.Figures,
            ["plugins"] = run.Record.Plugins,
            ["inputs"] = run.Record.Inputs.Select(input =>
                Map(
                    ("setting", input.Setting),
                    ("path", input.Path),
                    ("files", input.Files),
                    ("bytes", input.Bytes),
                    ("sha256", input.Sha256)
                )
            ),
        };

    public static Dictionary<string, object?> Of(SessionRecord session, RunStore store) =>
        Map(
            ("id", session.Id),
            ("status", session.Status),
            ("started", session.StartedUtc),
            ("script", session.Script),
            ("arguments", session.Arguments),
            ("source", session.Source),
            ("runs", store.Runs().Where(run => run.Record.Session == session.Id).Select(run => run.Id)),
            ("metrics", session.Metrics),
            (
                "tables",
                store
                    .TablesOf(session)
                    .Select(table => Map(("title", table.Title), ("columns", table.Columns), ("rows", table.Rows)))
            )
        );

    public static Dictionary<string, object?> Map(params (string Key, object? Value)[] entries) =>
        entries.ToDictionary();

    private static void Write(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case string text:
                writer.WriteStringValue(text);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case DateTime time:
                writer.WriteStringValue(time);
                break;
            case int or long:
                writer.WriteNumberValue(Convert.ToInt64(value));
                break;
            case double number when double.IsFinite(number):
                writer.WriteNumberValue(number);
                break;
            case IDictionary map:
                writer.WriteStartObject();
                foreach (DictionaryEntry entry in map)
                {
                    writer.WritePropertyName((string)entry.Key);
                    Write(writer, entry.Value);
                }

                writer.WriteEndObject();
                break;
            case IEnumerable items:
                writer.WriteStartArray();
                foreach (object? item in items)
                    Write(writer, item);
                writer.WriteEndArray();
                break;
            default:
                writer.WriteNullValue();
                break;
        }
    }
}
