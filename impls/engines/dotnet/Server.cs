// System.Text.RegularExpressions behind the line protocol. The argument is a RegexOptions, such as Compiled.
using System;
using System.Linq;
using System.Text.RegularExpressions;

var mode = Enum.Parse<RegexOptions>(args[0]) | RegexOptions.CultureInvariant;
for (string line; (line = Console.ReadLine()) != null;)
{
    string[] fields = line.Split('\t').Select(Uri.UnescapeDataString).ToArray();
    try
    {
        Console.WriteLine(fields[0] == "hello" ? $"ok\tprotocol=2\toffsets=utf16\tversion={Environment.Version}" : Reply(fields));
    }
    catch (RegexParseException refusal)
    {
        Console.WriteLine("error\t" + refusal.Error);
    }
    catch (NotSupportedException refusal)
    {
        // NonBacktracking lacks some constructs, and limits the size of its automaton.
        Console.WriteLine((refusal.Message.Contains("limit") ? "limit\t" : "unsupported\t") + Uri.EscapeDataString(refusal.Message));
    }
}

string Reply(string[] fields)
{
    string[] request = (fields[0] + "/").Split('/');
    RegexOptions Flag(char letter, RegexOptions option) => request[1].Contains(letter) ? option : 0;
    var regex = new Regex(fields[1],
        mode | Flag('i', RegexOptions.IgnoreCase) | Flag('m', RegexOptions.Multiline) | Flag('s', RegexOptions.Singleline));
    var answers = request[0] == "replace"
        ? fields.Skip(3).Select(subject => Uri.EscapeDataString(regex.Replace(subject, fields[2])))
        : fields.Skip(2).Select(subject => Answer(request[0], regex, subject));
    return "ok\t" + string.Join(request[0] == "search" ? "" : "\t", answers);
}

static string Span(Group group) => group.Success ? $"{group.Index},{group.Index + group.Length}" : "-";

static string Answer(string op, Regex regex, string subject) => op switch
{
    "search" => regex.IsMatch(subject) ? "1" : "0",
    "split" => string.Concat(regex.Split(subject).Select(piece => Uri.EscapeDataString(piece) + ";")),
    "find" => regex.Match(subject) is { Success: true } match ? string.Join(";", match.Groups.Values.Select(Span)) : "-",
    "find-all" => string.Join(" ", regex.Matches(subject).Select(Span).DefaultIfEmpty("-")),
    _ => string.Join(" ", Enumerable.Range(0, subject.Length + 1)
        .Where(start => start == subject.Length || !char.IsLowSurrogate(subject[start]))
        .Select(start => Span(regex.Match(subject, start)))),
};
