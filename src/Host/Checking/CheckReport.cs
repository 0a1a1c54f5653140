using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Running;

namespace HotPot.Host.Checking;

/// <summary>What `check` understood of a recording, and what it found.</summary>
internal sealed class CheckReport
{
    private readonly OpenRecording recording;
    private readonly IReadOnlyList<string> learned;
    private readonly IDiagnosis diagnosis;

    public CheckReport(Job job, PluginCatalogue plugins, CancellationToken cancel)
    {
        recording = job.Recording;
        var lesson = job.Learn(cancel);
        learned = [.. lesson?.Remarks ?? [], .. lesson?.Warnings ?? []];

        // Only a third camera can tell which one is at fault. Two are judged by the default solver's confidences.
        if (recording.Views.Count > 2)
            diagnosis = new RigDiagnosis(job, lesson!, new(plugins, cancel));
        else
        {
            bool isDefault = lesson is not null && job.Method.Solver.IsBuiltIn;
            var taught = isDefault ? new SceneMatcher(recording.Geometry.Rig, job.Method, lesson) : null;
            diagnosis = new PairDiagnosis(recording, new(plugins, cancel), taught);
        }

        Findings = diagnosis.Findings;
    }

    /// <summary>Empty for a sound set-up.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    private IEnumerable<ViewReport> Views =>
        Enumerable.Range(0, recording.Views.Count).Select(view => new ViewReport(recording, view, diagnosis.Sample));

    private IEnumerable<string> Harmless => Findings.Count > 0 ? [] : diagnosis.Audited.Select(found => found.Cause);

    public string ToText()
    {
        var table = new Table("");
        table.Add("Calibration", $"{recording.Loaders.First().Plugin.Name}, {recording.Views.Count} cameras");
        table.AddLines("", recording.CalibrationFacts);
        foreach (var view in Views)
            view.AddTo(table);
        string mode = $"{recording.Pairing.Mode}".ToLowerInvariant();
        table.Add("Frames", $"{recording.Moments.Count:N0} paired by {mode}; {diagnosis.Sample.Count} tried");
        table.AddLines("Clocks", Harmless);
        table.AddLines("Learned", learned);
        diagnosis.AddTo(table);
        return $"{table}\n\n{Finding.Verdict(Findings)}";
    }

    public JsonMap ToJson()
    {
        JsonMap[] views = [.. Views.Select(view => view.ToJson())];
        var json = new JsonMap
        {
            ["sound"] = Findings.Count == 0,
            ["findings"] = Findings.Select(finding => finding.ToJson()),
            ["views"] = views,
            ["paired_frames"] = recording.Moments.Count,
            ["learned"] = learned,
            ["clocks"] = Harmless,
        };
        diagnosis.AddTo(json, views);
        return json;
    }
}
