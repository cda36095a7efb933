using System.Text.RegularExpressions;

namespace DeskCtl.Daemon.Calls;

/// <summary>Finds what may be secret in a program's argument, a URL or a selector. Each gives an end of the text, or null.</summary>
internal static partial class SecretParts
{
    /// <param name="folder">Where relative paths start, if that is known.</param>
    public static string? InArgument(string argument, string? folder)
    {
        string value = argument[OptionName().Match(argument).Length..];
        bool namesFile = (Path.IsPathRooted(value) || folder is not null) && Path.Exists(Path.Combine(folder ?? "", value));
        return value.Length == 0 || namesFile ? null : value;
    }

    public static string? InUrl(string url) => PrivateEndOfUrl().Match(url) is { Success: true } end ? end.Groups[1].Value : null;

    public static string? InSelector(string selector) =>
        selector.Contains('[') && ValueTest().Match(selector) is { Success: true } test ? test.Groups[1].Value : null;

    /// <summary>A program's arguments, less the values of options such as <c>--password</c> and the passwords in URLs.</summary>
    public static List<string> WithoutCredentials(IReadOnlyList<string> arguments) =>
        [
            .. arguments.Select(
                (argument, index) =>
                {
                    bool followsOption =
                        index > 0
                        && CredentialOption().IsMatch(arguments[index - 1])
                        && !argument.StartsWith("--", StringComparison.Ordinal);
                    return followsOption ? ""
                        : argument.Split('=', 2) is [var option, _] && CredentialOption().IsMatch(option) ? option + "="
                        : UrlPassword().Replace(argument, "");
                }
            ),
        ];

    [GeneratedRegex(@"^(-[A-Za-z]$|--[a-z][a-z-]*$|--?[A-Za-z][A-Za-z0-9-]*=|--$)")]
    private static partial Regex OptionName();

    [GeneratedRegex(@"^--?[\w-]*(pass(word|wd|phrase)?|pwd|secret|token|api-?key)$", RegexOptions.IgnoreCase)]
    private static partial Regex CredentialOption();

    [GeneratedRegex(@"^[A-Za-z][\w+.-]*:(?://(?=[^/?#]*@)|[^?#]*[?#])(.+)$", RegexOptions.Singleline)]
    private static partial Regex PrivateEndOfUrl();

    [GeneratedRegex(@"(?<=://[^/:@]*:)[^/@]+(?=@)")]
    private static partial Regex UrlPassword();

    [GeneratedRegex(@"\[\s*value\s*[*^$]?=(.+)$", RegexOptions.Singleline | RegexOptions.IgnoreCase)]
    private static partial Regex ValueTest();
}
