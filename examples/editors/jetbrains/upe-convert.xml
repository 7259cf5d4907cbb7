<toolSet name="upe-convert">
  <tool name="Complete drawing" description="Draw what is missing from this DOT or GraphML file"
        showInMainMenu="true" showInEditor="true" showInProject="true" showInSearchPopup="true"
        disabled="false" useConsole="true" showConsoleOnStdOut="false" showConsoleOnStdErr="true" synchronizeAfterRun="true">
    <exec>
      <option name="COMMAND" value="upe-convert"/>
      <option name="PARAMETERS" value="--write &quot;$FilePath$&quot;"/>
      <option name="WORKING_DIRECTORY" value="$ProjectFileDir$"/>
    </exec>
    <filter>
      <option name="NAME" value="upe-convert messages"/>
      <option name="DESCRIPTION"/>
      <option name="REGEXP" value="$FILE_PATH$:$LINE$:$COLUMN$:.*"/>
    </filter>
  </tool>
</toolSet>
