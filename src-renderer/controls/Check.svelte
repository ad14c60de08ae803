<script lang="ts">
  let { checked = $bindable(), label, help }: { checked: boolean; label: string; help?: string } = $props();

  const id = $props.id();
</script>

<div class="check">
  <input type="checkbox" {id} aria-describedby={help && `${id}-help`} bind:checked />
  <label for={id}>{label}</label>
  {#if help}<p id="{id}-help" class="small-print">{help}</p>{/if}
</div>

<style>
  .check {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    column-gap: 0.4rem;
    min-height: 24px;
  }

  input {
    margin: 0;
    translate: 0 2px;
  }

  label {
    overflow-wrap: anywhere;
  }

  p {
    grid-column: 2;
    line-height: 1.35;
  }
</style>
