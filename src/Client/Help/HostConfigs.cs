namespace DeskCtl.Client.Help;

/// <summary><c>mcp --print-config</c>: what each MCP host wants in its config file.</summary>
internal static class HostConfigs
{
    /// <param name="arguments">What follows the program's name.</param>
    public static string For(McpHost host, IEnumerable<string> arguments)
    {
        string[] words =
        [
            .. arguments
                .Prepend(Environment.ProcessPath!)
                .Select(word => $"\"{JsonEncodedText.Encode(word, ProtocolJson.WriterOptions.Encoder)}\""),
        ];
        string command = words[0],
            rest = $"[{string.Join(", ", words[1..])}]";
        return host switch
        {
            McpHost.Codex => $"[mcp_servers.deskctl]\ncommand = {command}\nargs = {rest}",
            McpHost.Opencode => Entry("mcp", $"\"type\": \"local\", \"command\": [{string.Join(", ", words)}]"),
            McpHost.Vscode => Entry("servers", $"\"type\": \"stdio\", \"command\": {command}, \"args\": {rest}"),
            McpHost.Zed => Entry("context_servers", $"\"command\": {command}, \"args\": {rest}"),
            _ => Entry("mcpServers", $"\"command\": {command}, \"args\": {rest}"),
        };
    }

    private static string Entry(string section, string members) =>
        $$"""
            {
              "{{section}}": {
                "deskctl": { {{members}} }
              }
            }
            """;
}
