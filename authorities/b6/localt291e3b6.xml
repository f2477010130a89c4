<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">localt291e3b6</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221i| anannbabn          |a ana     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="150" ind1=" " ind2=" ">
    <subfield code="a">Long-distance running</subfield>
  </datafield>
  <datafield tag="550" ind1=" " ind2=" ">
    <subfield code="a">Long-distance runners</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 120 (summer 2008):</subfield>
    <subfield code="b">Subject headings of current interest (list)</subfield>
  </datafield>
</record>
