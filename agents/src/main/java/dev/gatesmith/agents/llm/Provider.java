package dev.gatesmith.agents.llm;

/** The services known by name. All but Anthropic speak OpenAI's chat completions. */
public enum Provider {
  OPENAI("https://api.openai.com/v1"),
  ANTHROPIC("https://api.anthropic.com/v1"),
  DEEPSEEK("https://api.deepseek.com/v1"),
  OLLAMA("http://localhost:11434/v1"),
  VLLM("http://localhost:8000/v1");

  private final String defaultUrl;

  Provider(String defaultUrl) {
    this.defaultUrl = defaultUrl;
  }

  String defaultUrl() {
    return defaultUrl;
  }

  boolean isHosted() {
    return defaultUrl.startsWith("https:");
  }

  /** The environment variable that holds the key. */
  public String keyVariable() {
    return name() + "_API_KEY";
  }
}
