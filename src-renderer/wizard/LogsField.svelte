<script lang="ts">
  import SelectField from '../controls/SelectField.svelte';

  let { log = $bindable() }: { log: boolean | undefined } = $props();

  const CHOICES = [
    [undefined, 'Choose for me'],
    [true, 'Yes'],
    [false, 'No'],
  ] as const;
</script>

<SelectField label="Logs" options={CHOICES} bind:value={log} />
