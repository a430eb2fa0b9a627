using System.Collections;

namespace Linz.Geodesy;

/// <summary>Gathers remarks in order, each of them once. Several threads may add to it.</summary>
internal sealed class RemarkList : IEnumerable<Remark>
{
    private readonly Lock _lock = new();
    private readonly List<Remark> _remarks = [];

    /// <summary>Each remark's text, as the lists of sentences in the released API hold them.</summary>
    public static string[] Texts(IEnumerable<Remark> remarks, RemarkSeverity least) =>
        [.. remarks.Where(remark => remark.Severity >= least).Select(remark => remark.Text)];

    /// <summary>Adds a remark, and returns false if it was here already.</summary>
    public bool Add(Remark remark)
    {
        lock (_lock)
        {
            if (_remarks.Contains(remark))
            {
                return false;
            }

            _remarks.Add(remark);
            return true;
        }
    }

    public void AddAll(IEnumerable<Remark> remarks)
    {
        foreach (Remark remark in remarks)
        {
            Add(remark);
        }
    }

    public void Say(string code, bool isWarning, string text, OptionName? option = null, string? column = null) =>
        Add(new Remark(code, isWarning ? RemarkSeverity.Warning : RemarkSeverity.Note, text) { Option = option, Column = column });

    public void Note(string code, string text, OptionName? option = null, string? column = null) =>
        Say(code, isWarning: false, text, option, column);

    public void Warn(string code, string text, OptionName? option = null, string? column = null) =>
        Say(code, isWarning: true, text, option, column);

    /// <summary>Warns that an option was given in vain. The reason completes "had no effect: ".</summary>
    public void Unused(OptionName option, string reason) => Warn(RemarkCodes.OptionUnused, $"{option} had no effect: {reason}.", option);

    public IEnumerator<Remark> GetEnumerator()
    {
        lock (_lock)
        {
            return _remarks.ToList().GetEnumerator();
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
